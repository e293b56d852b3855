package io.slipcover.internal.servlet;

import io.slipcover.internal.Allowance;
import io.slipcover.internal.Meter;
import io.slipcover.internal.OverLimitException;
import io.slipcover.internal.Printable;
import io.slipcover.internal.encoding.Encoding;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.WriteListener;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.ByteArrayOutputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.lang.System.Logger.Level;
import org.jspecify.annotations.Nullable;

/** Collects what an application path writes, for a layout or a decorator. */
public final class Inclusion extends PartHeaders {
  private static final System.Logger LOG = System.getLogger("io.slipcover");

  /** The growing buffer, and the string that is made of it. */
  private static final int BYTES_PER_CHARACTER = 8;

  private final StringBuilder text = new StringBuilder();
  private final PrintWriter writer =
      new PrintWriter(
          new Writer() {
            @Override
            public void write(char[] characters, int from, int count) {
              if (hasRoomFor(count)) {
                text.append(characters, from, count);
              }
            }

            @Override
            public void write(String characters, int from, int count) {
              if (hasRoomFor(count)) {
                text.append(characters.substring(from, from + count));
              }
            }

            @Override
            public void flush() {}

            @Override
            public void close() {}
          });
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private final String path;
  private final @Nullable LayoutParts parts;

  private final Meter memory;
  private @Nullable OverLimitException overLimit;
  private boolean declined;

  private Inclusion(HttpServletResponse response, String path, @Nullable LayoutParts parts) {
    super(response, parts);
    this.path = path;
    this.parts = parts;
    memory = new Meter(parts == null ? Allowance.UNLIMITED : parts.memory);
  }

  /** The text that a path writes for a request: none, if it redirects or sends an error. */
  public static String run(
      ServletContext context, HttpServletRequest request, HttpServletResponse response, String path)
      throws IOException {
    RequestDispatcher dispatcher = context.getRequestDispatcher(path);
    if (dispatcher == null) {
      throw new FileNotFoundException(path);
    }
    LayoutParts parts = LayoutParts.of(request);
    Inclusion inclusion = new Inclusion(response, path, parts);
    Object ownState = null;
    if (parts != null) {
      parts.caching.makePersonal();
      // Async work ends on any thread, even on one that is serving another visitor.
      ownState = parts.container.threadState();
      parts.container.setThreadState(parts.threadState);
    }
    try {
      dispatcher.include(new PlainGet(request), inclusion);
    } catch (ServletException e) {
      throw new IOException(path + " failed: " + e.getMessage(), e);
    } finally {
      if (parts != null) {
        parts.container.setThreadState(ownState);
      }
    }
    if (inclusion.overLimit != null) {
      throw inclusion.overLimit;
    }
    inclusion.decodeBytes();
    return inclusion.declined ? "" : inclusion.text.toString();
  }

  @Override
  public PrintWriter getWriter() throws IOException {
    noticeForward();
    decodeBytes();
    return writer;
  }

  @Override
  public ServletOutputStream getOutputStream() throws IOException {
    noticeForward();
    return new ServletOutputStream() {
      @Override
      public void write(int b) {
        if (hasRoomFor(1)) {
          bytes.write(b);
        }
      }

      @Override
      public void write(byte[] data, int from, int count) {
        if (hasRoomFor(count)) {
          bytes.write(data, from, count);
        }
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

  /** The page may seem committed, but the part can still forward. */
  @Override
  public boolean isCommitted() {
    return false;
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
    text.setLength(0);
  }

  @Override
  public void reset() {
    resetBuffer();
  }

  @Override
  void decline(String answer) {
    LOG.log(Level.WARNING, "The part " + Printable.of(path) + " " + answer + ", so it is empty.");
    declined = true;
  }

  private void noticeForward() throws IOException {
    if (parts != null && parts.container.hasForwarded(parts.page)) {
      resetBuffer();
      parts.container.watchForForward(parts.page);
    }
  }

  /** The part is left to finish, since it would take an exception for a failure of its own. */
  private boolean hasRoomFor(int count) {
    try {
      if (overLimit == null) {
        memory.add((long) BYTES_PER_CHARACTER * count);
      }
    } catch (OverLimitException e) {
      overLimit = e;
    }
    return overLimit == null;
  }

  private void decodeBytes() {
    if (bytes.size() > 0) {
      text.append(Encoding.decodeHtml(bytes.toByteArray()));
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
