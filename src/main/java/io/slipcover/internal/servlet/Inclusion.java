package io.slipcover.internal.servlet;

import io.slipcover.internal.encoding.Encoding;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.WriteListener;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.ByteArrayOutputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;

/**
 * Collects what an application path writes, for a layout or a decorator. As in any include, the
 * container ignores changes to the status and headers; this keeps the rest from the response.
 */
public final class Inclusion extends HttpServletResponseWrapper {
  private final StringWriter text = new StringWriter();
  private final PrintWriter writer = new PrintWriter(text);
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

  private Inclusion(HttpServletResponse response) {
    super(response);
  }

  /** The text that a path writes for a request. */
  public static String run(
      ServletContext context, HttpServletRequest request, HttpServletResponse response, String path)
      throws IOException {
    RequestDispatcher dispatcher = context.getRequestDispatcher(path);
    if (dispatcher == null) {
      throw new FileNotFoundException(path);
    }
    Inclusion inclusion = new Inclusion(response);
    try {
      dispatcher.include(new PlainGet(request), inclusion);
    } catch (ServletException e) {
      throw new IOException(path + " failed: " + e.getMessage(), e);
    }
    inclusion.decodeBytes();
    return inclusion.text.toString();
  }

  @Override
  public PrintWriter getWriter() {
    decodeBytes();
    return writer;
  }

  @Override
  public ServletOutputStream getOutputStream() {
    return new ServletOutputStream() {
      @Override
      public void write(int b) {
        bytes.write(b);
      }

      @Override
      public void write(byte[] data, int from, int count) {
        bytes.write(data, from, count);
      }

      @Override
      public boolean isReady() {
        return true;
      }

      @Override
      public void setWriteListener(WriteListener listener) {
        throw new IllegalStateException("A layout's include cannot be asynchronous");
      }
    };
  }

  @Override
  public void flushBuffer() {
    // The page's headers are not settled yet, so nothing may reach the client.
  }

  @Override
  public void setBufferSize(int size) {
    // The whole part is kept, whatever its size.
  }

  @Override
  public void resetBuffer() {
    bytes.reset();
    text.getBuffer().setLength(0);
  }

  @Override
  public void reset() {
    resetBuffer();
  }

  private void decodeBytes() {
    if (bytes.size() > 0) {
      text.write(Encoding.decodeHtml(bytes.toByteArray()));
      bytes.reset();
    }
  }

  /** The part is wanted whole and at once, whatever was asked of the page. */
  private static final class PlainGet extends MaskedRequest {
    PlainGet(HttpServletRequest request) {
      super(request, VALIDATORS_AND_RANGE);
    }

    @Override
    public String getMethod() {
      return "GET";
    }

    @Override
    public boolean isAsyncSupported() {
      return false;
    }
  }
}
