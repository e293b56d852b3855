package io.slipcover.internal.scan;

import io.slipcover.internal.html.Hazard;
import io.slipcover.internal.html.Tag;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A page split in two: the shape that the stylesheet must see, and the holes that it only copies.
 * The shape refers to the holes by their order.
 *
 * @param structure a hash of the shape without its values, and of how its holes are nested
 */
public record Outline(Shape shape, List<Hole> holes, boolean needsFolder, long structure) {
  /** Ends a paragraph that holds a table. Outside quirks mode the table has done so already. */
  public static final Span QUIRKS_ONLY = new Span(new byte[] {'<', '/', 'p', '>'}, 0, 4);

  /** A part of a page that is left out of its shape. */
  public sealed interface Hole {}

  /** Text or an attribute's value, unescaped. It is never blank. */
  public record Value(String text) implements Hole {}

  /** Markup to be copied, with the {@link Hazard}s that it carries. Its tags need not balance. */
  public record Markup(List<Span> spans, int hazards) implements Hole {}

  /** The content of a script or the like, which may only be copied into another of its kind. */
  public record RawText(Span span, Tag element) implements Hole {}

  /** The code of a layout's script, or the text of its comment if there is no element. */
  public record Verbatim(String text, @Nullable Tag element) implements Hole {}

  /** A range of bytes, which must not be changed. */
  @SuppressWarnings("ArrayRecordComponent") // A copy is what a span is there to avoid.
  public record Span(byte[] data, int from, int to) {
    /** All of an array. */
    public static Span of(byte[] data) {
      return new Span(data, 0, data.length);
    }
  }
}
