package io.slipcover.cli;

import io.slipcover.internal.Printable;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jsoup.nodes.Document;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "init",
    description = "Writes a first layout from the chrome that some pages share.")
final class Init implements Callable<Integer> {
  @Parameters(
      index = "0",
      paramLabel = "APP-OR-URL",
      description = "A folder, a WAR, or the URL of a running application.")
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
      description = "A cookie to send, such as a signed-in session's.")
  @Nullable String cookie;

  @Override
  public Integer call() throws IOException {
    refuseToOverwrite();
    ChromeSurvey survey = application.matches("(?i)https?:.*") ? surveyUrl() : surveyFiles();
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

  private ChromeSurvey surveyUrl() {
    URI root = URI.create("http://x");
    try {
      root = new URI(application.replaceFirst("/+$", ""));
    } catch (URISyntaxException e) {
      throw Mistake.inArguments(e.getMessage());
    }
    return survey(root, root.getHost());
  }

  private ChromeSurvey surveyFiles() throws IOException {
    Path given = Path.of(application);
    try (PreviewServer server = new PreviewServer(AppFolder.open(given), null, contextPath, 0)) {
      String name = String.valueOf(given.toRealPath().getFileName());
      return survey(server.root(), name.replaceFirst("(?i)\\.war$", ""));
    }
  }

  private ChromeSurvey survey(URI root, String fallbackName) {
    PageFetcher fetcher = new PageFetcher(root, cookie);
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
    return ChromeSurvey.of(pages, new SiteUrls(root.toString()), fallbackName, cookie != null);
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
    say(
        "Next: java -jar slipcover-cli.jar serve "
            + quoted(application)
            + " --decorators "
            + quoted(decorators.toString())
            + (contextPath.isEmpty() ? "" : " --context-path " + quoted(contextPath)));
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
