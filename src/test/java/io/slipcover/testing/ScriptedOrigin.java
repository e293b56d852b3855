package io.slipcover.testing;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import javax.net.ServerSocketFactory;

/** A server on loopback that answers each path as a test says, however wrongly. */
public final class ScriptedOrigin implements AutoCloseable {
  public static final String HTML = "Content-Type: text/html;charset=UTF-8";

  public interface Script {
    void run(Message request, Wire wire) throws Exception;
  }

  public final List<Message> requests = new CopyOnWriteArrayList<>();

  private final ServerSocket server;
  private final List<Wire> wires = new CopyOnWriteArrayList<>();
  private final Map<String, Script> scripts = new ConcurrentHashMap<>();
  private final ExecutorService threads = Executors.newCachedThreadPool();

  public ScriptedOrigin() throws IOException {
    this(ServerSocketFactory.getDefault());
  }

  public ScriptedOrigin(ServerSocketFactory sockets) throws IOException {
    server = sockets.createServerSocket(0, 500, InetAddress.getLoopbackAddress());
    threads.execute(this::accept);
  }

  public int port() {
    return server.getLocalPort();
  }

  public String url() {
    return "http://127.0.0.1:" + port();
  }

  /** A path with no script gets its request's body back. */
  public void on(String path, Script script) {
    scripts.put(path, script);
  }

  public void on(String path, int status, String body, String... headers) {
    on(path, (request, wire) -> wire.answer(status, body, headers));
  }

  public Message last() {
    return requests.get(requests.size() - 1);
  }

  @Override
  public void close() throws IOException {
    server.close();
    threads.shutdownNow();
    for (Wire wire : wires) {
      wire.close();
    }
  }

  private void accept() {
    try {
      while (true) {
        Wire wire = new Wire(server.accept());
        wires.add(wire);
        threads.execute(() -> serve(wire));
      }
    } catch (IOException closed) {
      // The test is over.
    }
  }

  private void serve(Wire wire) {
    try (wire) {
      while (true) {
        Message request = wire.receive();
        requests.add(request);
        scripts
            .getOrDefault(
                request.target().split("\\?", 2)[0], (echoed, to) -> to.answer(200, echoed.body()))
            .run(request, wire);
      }
    } catch (Exception ended) {
      // Either side has hung up, which the test sees from its own end.
    }
  }
}
