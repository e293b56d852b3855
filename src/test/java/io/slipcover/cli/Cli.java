package io.slipcover.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.Writer;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Runs the packaged jar, as a user does, in a folder of the test's own. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
abstract class Cli {
  static final String LAYOUT =
      """
      <!DOCTYPE html>
      <html><head><title data-title="{page} – Acme">Acme</title>
      <link rel="stylesheet" href="css/site.css"></head>
      <body><aside id="sidebar">None</aside><main data-slot-drop=".old"></main></body></html>
      """;
  static final String PAGE = "<title>Orders</title><p class=old>v2</p><p>Café</p>";

  @TempDir Path folder;
  List<String> memory = List.of("-Xmx64m");

  record Result(int code, String out, String err) {}

  static String stylesheet(String declarations) {
    return "<xsl:stylesheet version='3.0' xmlns:xsl='http://www.w3.org/1999/XSL/Transform'>\n"
        + declarations
        + "</xsl:stylesheet>";
  }

  Path file(String path, String text) throws IOException {
    Path file = folder.resolve(path);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  String read(String path) throws IOException {
    return Files.readString(folder.resolve(path));
  }

  ProcessBuilder command(String... arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    // The small heap is part of the test: no command may need more for a larger site.
    command.addAll(memory);
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
    command.addAll(
        List.of("-Dfile.encoding=UTF-8", "-Dstdout.encoding=UTF-8", "-Dstderr.encoding=UTF-8"));
    command.addAll(List.of("-jar", System.getProperty("slipcover.cli")));
    command.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    // The JVM announces these on standard error.
    builder.environment().keySet().removeIf(name -> name.matches(".*JAVA.*_OPTIONS"));
    return builder;
  }

  Result run(String... arguments) throws Exception {
    return pipe("", arguments);
  }

  Result pipe(String input, String... arguments) throws Exception {
    Process process =
        command(arguments)
            .redirectInput(file("streams/in", input).toFile())
            .redirectOutput(folder.resolve("streams/out").toFile())
            .redirectError(folder.resolve("streams/err").toFile())
            .start();
    try {
      assertThat(process.waitFor(5, TimeUnit.MINUTES)).as("the command ends").isTrue();
    } finally {
      process.destroyForcibly();
    }
    String out = new String(Files.readAllBytes(folder.resolve("streams/out")), UTF_8);
    Result result = new Result(process.exitValue(), out, read("streams/err"));
    assertThat(result.out() + result.err()).as("no stack trace").doesNotContain("\tat ");
    return result;
  }

  Result succeeds(String... arguments) throws Exception {
    Result result = run(arguments);
    assertThat(result.code()).as("%s", result).isZero();
    return result;
  }

  /** All that a command printed, which must have ended with this code. */
  String fails(int code, String... arguments) throws Exception {
    Result result = run(arguments);
    assertThat(result.code()).as("%s", result).isEqualTo(code);
    return result.out() + result.err();
  }

  Process server;

  @AfterEach
  void stop() throws InterruptedException {
    if (server != null) {
      server.destroy();
      server.waitFor();
    }
  }

  String serve(String... arguments) throws IOException {
    ProcessBuilder command = command("serve", "--port", "0").redirectErrorStream(true);
    command.command().addAll(List.of(arguments));
    server = command.start();
    StringBuilder said = new StringBuilder();
    for (String line; (line = server.inputReader().readLine()) != null; said.append(line)) {
      Matcher url = Pattern.compile("^Serving .* at (http:\\S+)").matcher(line);
      if (url.find()) {
        // An access log that nobody reads would fill the pipe, and stop the server.
        Reader rest = server.inputReader();
        new Thread(new FutureTask<>(() -> rest.transferTo(Writer.nullWriter()))).start();
        return url.group(1);
      }
    }
    throw new AssertionError("The server did not start: " + said);
  }

  static String get(String url) throws IOException {
    try (InputStream in = URI.create(url).toURL().openStream()) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
