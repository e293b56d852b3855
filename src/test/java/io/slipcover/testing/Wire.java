package io.slipcover.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;

/** One end of a connection on loopback, which sends exactly what a test writes. */
public final class Wire implements AutoCloseable {
  public final Socket socket;
  public final InputStream in;

  Wire(Socket socket) throws IOException {
    this.socket = socket;
    socket.setSoTimeout(120_000);
    socket.setTcpNoDelay(true);
    in = new BufferedInputStream(socket.getInputStream());
  }

  public static Wire to(int port) throws IOException {
    return new Wire(new Socket(InetAddress.getLoopbackAddress(), port));
  }

  public Wire send(String text) throws IOException {
    socket.getOutputStream().write(text.getBytes(ISO_8859_1));
    return this;
  }

  public Wire head(String start, String... headers) throws IOException {
    return send(
        start + "\r\n" + String.join("\r\n", headers) + (headers.length > 0 ? "\r\n\r\n" : "\r\n"));
  }

  /** Sends a request's head, such as for {@code GET /}, to the site shop.test. */
  public Wire ask(String request, String... headers) throws IOException {
    return head(request + " HTTP/1.1\r\nHost: shop.test", headers);
  }

  /** Sends a whole response. */
  public void answer(int status, String body, String... headers) throws IOException {
    head("HTTP/1.1 " + status + " X\r\nContent-Length: " + body.length(), headers).send(body);
  }

  public Wire chunk(String text) throws IOException {
    return send(Integer.toHexString(text.length()) + "\r\n" + text + "\r\n");
  }

  public Message receive() throws IOException {
    return Message.read(in);
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
