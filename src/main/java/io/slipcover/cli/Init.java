package io.slipcover.cli;

import io.slipcover.internal.Printable;
import io.slipcover.internal.init.ChromeSurvey;
import io.slipcover.internal.init.FirstLayout;
import io.slipcover.internal.init.SiteUrls;
import io.slipcover.internal.proxy.Origin;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.logging.Level;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.catalina.util.NetMaskSet;
import org.jsoup.nodes.Document;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "init",
    description = "Writes a first layout from the chrome that some pages share.")
final class Init implements Callable<Integer> {
  @Parameters(index = "0", paramLabel = "APP|URL", description = ServerOptions.APPLICATION)
  String application = "";

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "PATH",
      description = "The pages to read, such as /orders/list.jsp. No other is requested.")
  List<String> paths = List.of();

  @Option(
      names = "--decorators",
      paramLabel = "DIR",
      required = true,
      description = "The folder to write to. No file is overwritten.")
  Path decorators = Path.of("");

  @Option(
      names = "--context-path",
      paramLabel = "PATH",
      converter = ContextPath.class,
      description = "The path to run APP at (default: /).")
  String contextPath = "";

  @Option(
      names = "--cookie",
      paramLabel = "NAME=VALUE",
      description = "A cookie to send, such as a signed-in session's. May repeat.")
  List<String> cookies = new ArrayList<>();

  @Option(
      names = "--user",
      paramLabel = "NAME:PASSWORD:ROLES",
      converter = Account.Converter.class,
      description = "Who reads the pages, under container security or Basic authentication.")
  @Nullable Account user;

  @Mixin ProxyOptions origin = new ProxyOptions();

  @Override
  public Integer call() throws IOException, InterruptedException {
    PageClient.requireSendable(cookies);
    refuseToOverwrite();
    ChromeSurvey survey = survey();
    FirstLayout layout = new FirstLayout(survey);
    Files.createDirectories(decorators.resolve(FirstLayout.FRAME_SHEET).resolveSibling(""));
    for (String file : FirstLayout.FILES) {
      Files.writeString(decorators.resolve(file), layout.text(file), StandardOpenOption.CREATE_NEW);
    }
    report(survey);
    return ExitCode.OK;
  }

  private void refuseToOverwrite() {
    // The other two would be the layout "default" as well.
    for (String file :
        Stream.concat(FirstLayout.FILES.stream(), Stream.of("default.xhtml", "default.xml"))
            .toList()) {
      Path target = decorators.resolve(file);
      if (Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
        throw Mistake.inWork(target + " exists, so nothing is written. Choose another DIR.");
      }
      for (Path folder = target.getParent(); folder != null; folder = folder.getParent()) {
        if (Files.exists(folder, LinkOption.NOFOLLOW_LINKS) && !Files.isDirectory(folder)) {
          throw Mistake.inArguments(folder + " is not a folder.");
        }
      }
    }
  }

  /** Reads the pages through the server that {@code serve} would start, with decorating off. */
  private ChromeSurvey survey() throws IOException, InterruptedException {
    ConsoleLog.SLIPCOVER.setLevel(Level.WARNING);
    boolean isUrl = Origin.isUrl(application);
    Path undecorated = Files.createTempFile("slipcover", ".xml");
    ServerOptions options = new ServerOptions();
    options.configuration = undecorated;
    options.contextPath = contextPath;
    options.origin = origin;
    options.users = Stream.ofNullable(user).toList();
    try {
      Files.writeString(undecorated, "<slipcover><exclude path='/*'/></slipcover>");
      Server unstarted =
          isUrl
              ? options.inFrontOf(application, new NetMaskSet(), OutputStream.nullOutputStream())
              : options.running(application, true);
      try (Server server = unstarted.start(InetAddress.getLoopbackAddress(), 0)) {
        return ChromeSurvey.of(
            read(new PageFetcher(server.root(), cookies, isUrl ? user : null)),
            new SiteUrls(server.root().toString(), isUrl ? application : ""),
            fallbackName(),
            user != null || !cookies.isEmpty());
      }
    } finally {
      Files.delete(undecorated);
    }
  }

  /** For a site that does not name itself: the last step of its path, or its host. */
  private String fallbackName() throws IOException {
    if (!Origin.isUrl(application)) {
      return String.valueOf(Path.of(application).toRealPath().getFileName())
          .replaceFirst("(?i)\\.war$", "");
    }
    Origin at = Origin.at(application);
    return at.root().isEmpty() ? at.host() : at.root().replaceFirst(".*/", "");
  }

  private List<Document> read(PageFetcher fetcher) throws InterruptedException {
    List<Document> pages = new ArrayList<>();
    for (String given : paths.stream().distinct().toList()) {
      String path = given.startsWith("/") ? given : "/" + given;
      Document page = fetcher.fetch(path);
      // All of a page that came twice would pass for chrome.
      boolean isRepeat =
          pages.stream()
              .anyMatch(
                  other ->
                      other.location().equals(page.location())
                          || other.body().text().equals(page.body().text()));
      say(
          "Read "
              + path
              + (page.title().isEmpty() ? "" : ", \"" + page.title() + "\"")
              + (isRepeat ? ": the same as an earlier page, so it is left out" : ""));
      if (!isRepeat) {
        pages.add(page);
      }
    }
    return pages;
  }

  private void report(ChromeSurvey survey) {
    say("The site's name is \"" + survey.brand().name() + "\".");
    survey.findings().forEach(Init::say);
    say(survey.manner());
    if (survey.pages().size() == 1) {
      say(
          "One page cannot show what differs. Two or three from different sections give a safer layout.");
    }
    FirstLayout.FILES.forEach(file -> say("Wrote " + decorators.resolve(file)));
    say("Next: java -jar slipcover-cli.jar " + nextCommand());
  }

  private String nextCommand() {
    List<String> words =
        new ArrayList<>(List.of("serve", application, "--decorators", decorators.toString()));
    if (!contextPath.isEmpty()) {
      words.addAll(List.of("--context-path", contextPath));
    }
    if (origin.authorities != null) {
      words.addAll(List.of("--ca", origin.authorities.toString()));
    }
    if (origin.preserveHost) {
      words.add("--preserve-host");
    }
    return words.stream().map(Init::quoted).collect(Collectors.joining(" "));
  }

  private static String quoted(String argument) {
    return argument.matches("[-\\w./:@%+=]+")
        ? argument
        : "'" + argument.replace("'", "'\\''") + "'";
  }

  private static void say(String line) {
    System.out.println(Printable.of(line));
  }
}
