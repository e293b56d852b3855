package io.slipcover.packaging;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A server or other program in a JVM of its own, which has nothing of this build on its class path.
 */
final class Launched implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofMinutes(5);
  private static final Pattern STARTED = Pattern.compile("Tomcat started on port (\\d+)\\s");
  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  private final Path log;
  private final Process process;

  /** Runs java with these arguments, in a new folder under this one. */
  Launched(Path work, List<String> arguments) throws IOException {
    Path folder = Files.createTempDirectory(work, "server");
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Djava.io.tmpdir=" + folder));
    command.addAll(arguments);
    log = folder.resolve("log");
    process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
  }

  String log() throws IOException {
    return Files.readString(log, ISO_8859_1);
  }

  /** Waits until the server listens, and gives its port, or until it exits, and gives 0. */
  int port() throws IOException, InterruptedException {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (process.isAlive()) {
      Matcher started = STARTED.matcher(log());
      if (started.find()) {
        return Integer.parseInt(started.group(1));
      }
      if (System.nanoTime() - deadline > 0) {
        throw new AssertionError("The server is still starting:\n" + log());
      }
      Thread.sleep(50);
    }
    return 0;
  }

  /** Waits until the program ends. */
  int exitStatus() throws InterruptedException {
    return process.waitFor();
  }

  Reply get(String path, String... headers) throws IOException, InterruptedException {
    return send(request(path, headers));
  }

  /** Asks as a browser would, with these further headers, given as name and value in turn. */
  HttpRequest.Builder request(String path, String... headers)
      throws IOException, InterruptedException {
    int port = port();
    if (port == 0) {
      throw new AssertionError("The server has exited:\n" + log());
    }
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
            .timeout(PATIENCE)
            .header("Accept", "text/html,*/*;q=0.8");
    return headers.length == 0 ? request : request.headers(headers);
  }

  Reply send(HttpRequest.Builder request) throws IOException, InterruptedException {
    return new Reply(CLIENT.send(request.build(), HttpResponse.BodyHandlers.ofString()), log());
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
