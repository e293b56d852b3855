package io.slipcover.cli;

import io.slipcover.internal.config.PageRequest;
import io.slipcover.internal.encoding.Encoding;
import io.slipcover.internal.engine.Engine;
import io.slipcover.internal.engine.Outcome;
import io.slipcover.internal.source.SourceException;
import io.slipcover.internal.view.ResultDocument;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.logging.Level;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.parser.Tag;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "decorate", description = "Writes one page, in a layout, to standard output.")
final class Decorate implements Callable<Integer> {
  private static final Pattern COMMENT = Pattern.compile("(?s)<!--.*?-->");
  private static final Pattern FIRST_TAG = Pattern.compile("<([\\p{L}_][^\\s/>]*)");

  @Option(
      names = "--layout",
      paramLabel = "FILE",
      required = true,
      description = "An HTML layout or a stylesheet.")
  Path layout = Path.of("");

  @Parameters(
      arity = "0..1",
      paramLabel = "PAGE",
      description = "HTML or XML data. Without it, or as -, standard input.")
  @Nullable Path given;

  @Override
  public Integer call() throws IOException {
    Path file = given == null || given.toString().equals("-") ? null : existing(given);
    LooseFiles files = new LooseFiles(existing(layout), file);
    byte[] page = file == null ? System.in.readAllBytes() : Files.readAllBytes(file);
    ConsoleLog.divert(
        Level.WARNING, record -> System.err.println(files.onDisk(ConsoleLog.line(record))));
    Outcome outcome;
    try {
      outcome = decorate(files, page);
    } catch (SourceException e) {
      throw Mistake.inWork(files.onDisk(ConsoleLog.describe(e)));
    }
    if (outcome instanceof Outcome.Decorated done) {
      done.output().writeTo(System.out);
    } else if (outcome instanceof Outcome.Skipped) {
      System.err.println("Left as it is: " + outcome.reason() + ".");
      System.out.write(page);
    } else {
      return ExitCode.SOFTWARE;
    }
    return System.out.checkError() ? ExitCode.SOFTWARE : ExitCode.OK;
  }

  private static Outcome decorate(LooseFiles files, byte[] page) {
    boolean data = isData(files.pagePath, page);
    boolean asView = data && files.isWholeStylesheet();
    Engine engine = files.open(asView);
    PageRequest request =
        PageRequest.offline(
            files.pagePath, "", null, asView ? "none" : files.isForSiteMesh ? null : files.name);
    if (data && files.isForSiteMesh) {
      throw Mistake.inArguments("A SiteMesh decorator takes HTML, not XML data.");
    }
    return data
        ? engine.render(request, engine.configuration().views().get(0), page, page.length, null)
        : engine.decorate(request, page, page.length, null);
  }

  private static boolean isData(String path, byte[] page) {
    String text = Encoding.decodeXml(page);
    Matcher first = FIRST_TAG.matcher(COMMENT.matcher(text).replaceAll(""));
    if (ResultDocument.isHtml(path) || !first.find()) {
      return path.endsWith(".xml");
    }
    String root = first.group(1).toLowerCase(Locale.ROOT);
    boolean saysXml = path.endsWith(".xml") || text.startsWith("<?xml");
    return saysXml ? !root.equals("html") : !Tag.isKnownTag(root) && !root.contains("-");
  }

  private static Path existing(Path file) {
    if (Files.isDirectory(file) || !Files.exists(file)) {
      throw Mistake.inArguments(file + " is not a file.");
    }
    return file.toAbsolutePath().normalize();
  }
}
