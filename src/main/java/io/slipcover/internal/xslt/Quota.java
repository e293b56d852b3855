package io.slipcover.internal.xslt;

import io.slipcover.internal.Allowance;
import io.slipcover.internal.Meter;
import io.slipcover.internal.OverLimitException;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import net.sf.saxon.event.PipelineConfiguration;
import net.sf.saxon.event.ProxyReceiver;
import net.sf.saxon.event.Receiver;
import net.sf.saxon.om.AttributeInfo;
import net.sf.saxon.om.AttributeMap;
import net.sf.saxon.om.NamespaceMap;
import net.sf.saxon.om.NodeName;
import net.sf.saxon.s9api.AbstractDestination;
import net.sf.saxon.s9api.Destination;
import net.sf.saxon.s9api.Location;
import net.sf.saxon.s9api.SaxonApiException;
import net.sf.saxon.serialize.SerializationProperties;
import net.sf.saxon.str.UnicodeString;
import net.sf.saxon.trans.UncheckedXPathException;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.type.SchemaType;
import org.jspecify.annotations.Nullable;

/** What one run of a stylesheet may read and write, with all the views that it calls. */
public final class Quota {
  /** The limit on all of a run's results together, unless one page may be larger. */
  static final long MAX_OUTPUT = Runtime.getRuntime().maxMemory() / 8;

  /** Saxon gives a parser no way to the run that it works for. This is set only during a run. */
  private static final ThreadLocal<Quota> CURRENT = new ThreadLocal<>();

  /** For the text while it grows, its copy and its bytes, if it has one wide character. */
  private static final int BYTES_PER_OUTPUT_BYTE = 8;

  private final Meter memory;
  private final long maxPageSize;
  private long outputLeft;
  private @Nullable OverLimitException exceeded;

  private Quota(Allowance memory, long maxPageSize) {
    this.memory = new Meter(memory);
    this.maxPageSize = maxPageSize;
    outputLeft = Math.max(maxPageSize, MAX_OUTPUT);
  }

  /** Does work under these limits, unless it is part of a run that has limits already. */
  public static <T> T within(Allowance memory, long maxPageSize, Function<Quota, T> work) {
    Quota outer = CURRENT.get();
    if (outer != null) {
      return work.apply(outer);
    }
    Quota quota = new Quota(memory, maxPageSize);
    CURRENT.set(quota);
    try {
      T result = work.apply(quota);
      if (quota.exceeded == null) {
        return result;
      }
      throw quota.exceeded;
    } catch (RuntimeException e) {
      throw Objects.requireNonNullElse(quota.exceeded, e);
    } finally {
      CURRENT.remove();
    }
  }

  /** Does part of this run on another thread, while its own thread waits. */
  public <T> T onThisThread(Supplier<T> work) {
    CURRENT.set(this);
    try {
      return work.get();
    } finally {
      CURRENT.remove();
    }
  }

  /** The limits of the run that is under way. */
  public static Quota current() {
    return Objects.requireNonNullElseGet(
        CURRENT.get(), () -> new Quota(Allowance.UNLIMITED, MAX_OUTPUT));
  }

  void claim(long bytes) {
    if (exceeded != null) {
      throw stop(exceeded);
    }
    try {
      memory.add(bytes);
    } catch (OverLimitException e) {
      throw stop(e);
    }
  }

  /**
   * An error to end the run with, of Saxon's own kind, since it prints any other. The limit is
   * thrown when the run is over, even if the stylesheet caught the error.
   */
  public UncheckedXPathException stop(OverLimitException limit) {
    exceeded = limit;
    return new UncheckedXPathException(new XPathException(limit.getMessage()));
  }

  /** Refuses a result of this size, if it is more than a page may have. */
  public void checkPageSize(long size) {
    if (size > maxPageSize) {
      throw stop(new OverLimitException("its view writes more than max-page-size"));
    }
  }

  /** Counts a result that is a page, or is to go into one. */
  public Destination meterPage(Destination result) {
    return new MeteredDestination(result, true);
  }

  /** Counts a result that is not served. */
  public Destination meter(Destination result) {
    return new MeteredDestination(result, false);
  }

  /** Counts the bytes of a result that is not served. */
  public OutputStream meter(OutputStream result) {
    return new FilterOutputStream(result) {
      @Override
      public void write(int b) throws IOException {
        countOutput(1);
        out.write(b);
      }

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        countOutput(length);
        out.write(bytes, offset, length);
      }
    };
  }

  private void countOutput(long bytes) {
    outputLeft -= bytes;
    if (outputLeft < 0) {
      throw stop(new OverLimitException("its view's results together are too large for the heap"));
    }
    claim(bytes * BYTES_PER_OUTPUT_BYTE);
  }

  private final class MeteredDestination extends AbstractDestination {
    private final Destination result;
    private final boolean isPage;

    MeteredDestination(Destination result, boolean isPage) {
      this.result = result;
      this.isPage = isPage;
    }

    @Override
    public Receiver getReceiver(PipelineConfiguration pipe, SerializationProperties properties)
        throws SaxonApiException {
      // The normaliser takes apart the nodes that a stylesheet hands over whole.
      return properties.makeSequenceNormalizer(
          new CountingReceiver(result.getReceiver(pipe, properties), isPage));
    }

    @Override
    public void close() throws SaxonApiException {
      result.close();
    }
  }

  /** Counts each event, at about its size in HTML, before it is written. */
  private final class CountingReceiver extends ProxyReceiver {
    private final boolean isPage;

    /** The least that the result so far can take, in any encoding. */
    private long least;

    CountingReceiver(Receiver next, boolean isPage) {
      super(next);
      this.isPage = isPage;
    }

    @Override
    public void startElement(
        NodeName name,
        SchemaType type,
        AttributeMap attributes,
        NamespaceMap namespaces,
        Location location,
        int properties)
        throws XPathException {
      int tag = name.getLocalPart().length() + "<>".length();
      count(tag, tag + 1);
      for (AttributeInfo attribute : attributes) {
        count(attribute.getNodeName().getLocalPart().length() + " =''".length(), 0);
        count(attribute.getValue());
      }
      super.startElement(name, type, attributes, namespaces, location, properties);
    }

    @Override
    public void characters(UnicodeString text, Location location, int properties)
        throws XPathException {
      count(text.toString());
      super.characters(text, location, properties);
    }

    @Override
    public void comment(UnicodeString text, Location location, int properties)
        throws XPathException {
      count("<!---->".length() + text.length(), 0);
      super.comment(text, location, properties);
    }

    @Override
    public void processingInstruction(
        String target, UnicodeString data, Location location, int properties)
        throws XPathException {
      count("<? >".length() + target.length() + data.length(), 0);
      super.processingInstruction(target, data, location, properties);
    }

    private void count(String text) {
      long more = 0;
      for (int i = 0; i < text.length(); i++) {
        char c = text.charAt(i);
        more += c > 127 ? 2 : c == '&' || c == '<' || c == '>' || c == '"' ? 4 : 0;
      }
      count(text.length(), more);
    }

    /** What may be more is an end tag, an escape or a wide character. */
    private void count(long certain, long more) {
      least += certain;
      if (isPage) {
        checkPageSize(least);
      }
      countOutput(certain + more);
    }
  }
}
