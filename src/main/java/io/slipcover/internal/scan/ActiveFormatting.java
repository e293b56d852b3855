package io.slipcover.internal.scan;

import static io.slipcover.internal.html.OpenElements.EXPOSED;
import static io.slipcover.internal.html.OpenElements.INACTIVE;
import static io.slipcover.internal.html.OpenElements.NONE;

import io.slipcover.internal.html.Lexer;
import io.slipcover.internal.html.OpenElements;
import io.slipcover.internal.html.Tag;
import io.slipcover.internal.scan.Outline.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * HTML's list of active formatting elements. Those that are open are read off the stack, so this
 * keeps only the pending ones: closed without their end tags, and reopened by the next content.
 *
 * <p>The browser must have none pending where a hole ends. So their end tags are written there, and
 * their start tags again where the page would reopen them.
 */
final class ActiveFormatting {
  /** jsoup reopens no more. */
  private static final int MOST_PENDING = 12;

  private static final int MOST_ALIKE = 3;
  private static final int MOST_REWRITTEN = 16 << 10;

  private enum Standing {
    /** The browser has it pending too. */
    PASSED_ON,
    /** Its end tag has been written. */
    WITHHELD,
    /** The stylesheet would have to be shown each copy. */
    EXPOSED
  }

  /** The marker is the index of the cell or the like that it belongs to. */
  private record Pending(Tag tag, int nameStart, int marker, Standing standing) {}

  private final Lexer in;
  private final OutlineBuilder out;
  private final OpenElements open;
  private final List<Pending> pending = new ArrayList<>();
  private int rewritten;
  private long reread;

  ActiveFormatting(Lexer in, OutlineBuilder out, OpenElements open) {
    this.in = in;
    this.out = out;
    this.open = open;
  }

  /** Whether nothing is pending, not even outside the current cell. */
  boolean isSettled() {
    return pending.isEmpty();
  }

  boolean hasPending() {
    return firstHere() < pending.size();
  }

  /** Whether reopening would write tags. Those that are withheld always come last. */
  boolean hasWithheld() {
    return hasPending() && pending.get(pending.size() - 1).standing() != Standing.PASSED_ON;
  }

  /** Called before the innermost element is closed. */
  void leave(boolean inWriting) {
    int top = open.depth() - 1;
    if (open.current().is(Tag.MARKER)) {
      while (!pending.isEmpty() && pending.get(pending.size() - 1).marker() >= top) {
        pending.remove(pending.size() - 1);
      }
    } else if (open.current().is(Tag.FORMATTING) && !open.has(top, INACTIVE)) {
      if (pending.size() == MOST_PENDING) {
        throw new Unsure("too much unclosed formatting");
      }
      Standing standing =
          open.has(top, EXPOSED)
              ? Standing.EXPOSED
              : inWriting ? Standing.WITHHELD : Standing.PASSED_ON;
      pending.add(
          firstHere(),
          new Pending(open.current(), open.nameStart(top), open.innermostMarker(), standing));
    }
  }

  /** Writes the end tags that make the browser forget what is pending. */
  void withhold() {
    for (int i = pending.size() - 1, first = firstHere(); i >= first; i--) {
      Pending element = pending.get(i);
      if (element.standing() == Standing.PASSED_ON) {
        requireUnambiguous(element.tag());
        if (open.current() == Tag.COLGROUP) {
          throw new Unsure("unclosed formatting around an exposed column");
        }
        out.insert("</" + element.tag().text + ">");
        pending.set(
            i,
            new Pending(element.tag(), element.nameStart(), element.marker(), Standing.WITHHELD));
      }
    }
  }

  /** Reopens what is pending, for content that starts at this place. */
  void reopen(int place) {
    if (pending.isEmpty()) {
      return;
    }
    List<Pending> here = pending.subList(firstHere(), pending.size());
    for (Pending element : here) {
      if (element.standing() != Standing.PASSED_ON) {
        rewrite(element, place);
      }
      open.push(element.tag(), element.nameStart());
    }
    here.clear();
  }

  private void rewrite(Pending element, int place) {
    Tag tag = element.tag();
    if (element.standing() == Standing.EXPOSED || open.meets(tag.closedBy)) {
      throw new Unsure("misnested formatting around an exposed element");
    }
    Lexer start = in.reread(element.nameStart());
    rewritten += start.end - start.start;
    if (rewritten > MOST_REWRITTEN) {
      throw new Unsure("too much unclosed formatting");
    }
    out.insert(place, new Span(in.data, start.start, start.end));
    out.noteHazards(tag.hazards & open.unshielded(open.depth() - 1));
  }

  /**
   * Forgets the last pending element with this tag, as its end tag would.
   *
   * @param cut whether to cut the current token if the browser has forgotten the element already
   * @return whether there was one
   */
  boolean forget(Tag tag, boolean cut) {
    for (int i = pending.size() - 1, first = firstHere(); i >= first; i--) {
      if (pending.get(i).tag() == tag) {
        requireUnambiguous(tag);
        if (pending.remove(i).standing() != Standing.PASSED_ON && cut) {
          out.cut();
        }
        return true;
      }
    }
    return false;
  }

  /** The innermost active element with this tag that is open in the current cell. */
  int findOpen(Tag tag) {
    for (int index = open.depth() - 1; index >= 0 && !open.at(index).is(Tag.MARKER); index--) {
      if (open.at(index) == tag && !open.has(index, INACTIVE)) {
        requireUnambiguous(tag);
        return index;
      }
    }
    return NONE;
  }

  /** The standard's Noah's Ark clause: the current start tag retires the first of three alike. */
  void limitAlike() {
    int outside = open.innermostMarker();
    int candidates = 0;
    for (int index = outside + 1; index < open.depth(); index++) {
      candidates += isRival(index) ? 1 : 0;
    }
    int alike = 0;
    for (int index = open.depth() - 1; alike + candidates >= MOST_ALIKE; index--) {
      if (isRival(index)) {
        candidates--;
        if (hasSameAttributes(index) && ++alike == MOST_ALIKE) {
          if (index <= open.innermostExposed()) {
            throw new Unsure("misnested formatting around an exposed element");
          }
          open.mark(index, INACTIVE);
          return;
        }
      }
    }
  }

  private boolean isRival(int index) {
    return open.at(index) == in.tag && !open.has(index, INACTIVE);
  }

  private boolean hasSameAttributes(int index) {
    int from = open.nameStart(index);
    int length = in.end - in.nameStart;
    if (Arrays.equals(in.data, from, from + length, in.data, in.nameStart, in.end)) {
      return true;
    }
    Lexer other = in.reread(from);
    int longer = Math.max(length, other.end - from);
    reread += longer;
    if (longer > MOST_REWRITTEN || reread > MOST_REWRITTEN + 4L * in.length) {
      throw new Unsure("too much unclosed formatting");
    }
    return in.attributes().equals(other.attributes());
  }

  /** Parsers differ on whether an end tag means an inactive current element or an active one. */
  private void requireUnambiguous(Tag tag) {
    if (open.current() == tag && open.has(open.depth() - 1, INACTIVE)) {
      throw new Unsure("too much unclosed formatting");
    }
  }

  /** Where those of the current cell start among the pending. */
  private int firstHere() {
    int first = pending.size();
    int marker = first == 0 ? NONE : open.innermostMarker();
    while (first > 0 && pending.get(first - 1).marker() == marker) {
      first--;
    }
    return first;
  }
}
