package io.slipcover.internal.scan;

import io.slipcover.internal.Allowance;
import io.slipcover.internal.html.Bytes;
import io.slipcover.internal.html.Characters;
import io.slipcover.internal.html.Hazard;
import io.slipcover.internal.html.Lexer;
import io.slipcover.internal.html.OpenElements;
import io.slipcover.internal.html.Tag;
import io.slipcover.internal.tree.LazyParent;
import io.slipcover.internal.tree.LazyTree;
import io.slipcover.internal.tree.Marks;
import io.slipcover.internal.tree.PageReads;
import io.slipcover.internal.tree.PageTree;
import io.slipcover.internal.tree.Trees;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Builds from a scan the tree that a parser would, and notes each element whose bytes give its
 * content in any place that their {@link Hazard}s allow. Throws {@link Unsure} where it cannot.
 */
final class Transcriber implements ScanListener {
  /** Has the scanners expose nothing. */
  static final TagFilter FILTER = marking(Set.of());

  private static final class Open {
    final @Nullable Open parent;
    final LazyParent element;
    final Tag tag;
    final int contentStart;

    /** How many disturbances came before its content. */
    final int disturbances;

    /** The nearest form, which may be itself. */
    @Nullable Form form;

    /** Those that the tags of its content carry out of it. */
    int hazards;

    Open(@Nullable Open parent, LazyParent element, Tag tag, int contentStart, int disturbances) {
      this.parent = parent;
      this.element = element;
      this.tag = tag;
      this.contentStart = contentStart;
      this.disturbances = disturbances;
      form = parent == null ? null : parent.form;
    }
  }

  private static final class Form {
    final LazyParent element;
    final String key;
    boolean isUnclosed;

    Form(LazyParent element, String key) {
      this.element = element;
      this.key = key;
    }
  }

  private final Lexer in;
  private final LazyTree tree;
  private final TagFilter selectors;
  private final List<String> lateComments = new ArrayList<>();
  private @Nullable Open current;
  private int disturbances;
  private int forms;
  private @Nullable Form lastForm;
  private boolean formIsSet;
  private boolean hasTitle;
  private int preformattedStart = OpenElements.NONE;

  /** The start of the last token that closed an element. */
  private int closedAt = OpenElements.NONE;

  /** Whether the end tag of any special parent would imply those of all that it closed. */
  private boolean closedOnlyImplied;

  Transcriber(Lexer in, Trees trees, Set<String> selectors, Allowance memory) {
    if (Bytes.find(in.data, 0, in.length, 0) < in.length) {
      throw new Unsure("a null character");
    }
    this.in = in;
    this.selectors = selectors.isEmpty() ? FILTER : marking(selectors);
    tree = trees.newLazyPage(new Lexer(in.data, in.length, in.decoder), memory);
  }

  private static TagFilter marking(Set<String> selectors) {
    return new TagFilter(new PageReads(List.of(), selectors, Set.of()), List.of(), Set.of());
  }

  /** Ends the body and the root, which the scanners leave open. */
  PageTree finish() {
    tree.close();
    lateComments.forEach(tree::comment);
    tree.close();
    return tree.finish();
  }

  @Override
  public void opened(Tag tag, int nameStart) {
    if (nameStart == in.nameStart && tag == in.tag && isStartTag()) {
      open(tag, in);
    } else {
      // No tag of its own stands here.
      open(tag, tag.is(Tag.FORMATTING) ? in.reread(nameStart) : null);
    }
  }

  @Override
  public void leaf(Tag tag) {
    open(tag, isStartTag() ? in : null);
    if (!tag.is(Tag.RAW)) {
      close();
    }
  }

  private boolean isStartTag() {
    return in.nameStart == in.start + 1;
  }

  private void open(Tag tag, @Nullable Lexer start) {
    LazyParent element = tree.open(tag, start);
    if (element == null) {
      throw new Unsure("too many names");
    }
    String matches = start == null ? null : selectors.marks(start);
    if (start == null) {
      selectors.checkImplied(tag);
    } else {
      start.checkAttributes();
    }
    if (matches != null) {
      element.mark(Marks.MATCHES, matches);
    }
    if (matches != null || tag.is(Tag.HEAD_CONTENT)) {
      tree.countShownElement();
    }
    if (tag.is(Tag.PREFORMATTED)) {
      preformattedStart = in.end;
    }
    boolean hasOwnTag = in.equals(start);
    current = new Open(current, element, tag, hasOwnTag ? in.end : OpenElements.NONE, disturbances);
    if (tag == Tag.FORM || tag.is(Tag.CONTROL)) {
      noteOwner(current);
    }
    // The writer must see forms and controls, and a reopened element's tag stands elsewhere.
    if (tag == Tag.FORM || tag.is(Tag.CONTROL) || (start != null && !hasOwnTag)) {
      disturbed();
    }
  }

  @Override
  public void control(boolean formIsSet) {
    this.formIsSet = formIsSet;
  }

  private void noteOwner(Open open) {
    if (open.tag == Tag.FORM) {
      lastForm = new Form(open.element, "page-" + forms++);
      open.form = lastForm;
      open.element.mark(Marks.FORM, lastForm.key);
      return;
    }
    Form owner = formIsSet ? lastForm : open.form;
    if (owner != null && in.attribute("form") < 0) {
      open.element.mark(Marks.OWNER, owner.key);
      if (!owner.equals(open.form) && !owner.isUnclosed) {
        owner.isUnclosed = true;
        owner.element.mark(Marks.UNCLOSED, "");
      }
    }
  }

  @Override
  public void closed() {
    Open open = Objects.requireNonNull(current);
    boolean childWasOpen = closedAt == in.start;
    if (!childWasOpen || (closedOnlyImplied && open.tag.isSpecial())) {
      keepContent(open);
    }
    closedOnlyImplied =
        (!childWasOpen || closedOnlyImplied) && open.tag.is(Tag.IMPLIED_END | Tag.TABLE_PART);
    closedAt = in.start;
    close();
  }

  private void keepContent(Open open) {
    if (open.contentStart != OpenElements.NONE
        && open.disturbances == disturbances
        && !open.tag.makesDocument()) {
      open.element.setContent(open.contentStart, in.start, open.hazards);
    }
  }

  private void close() {
    Open open = Objects.requireNonNull(current);
    current = open.parent;
    if (current != null) {
      current.hazards |= open.tag.hazards | (open.hazards & ~open.tag.hidden());
    }
    tree.close();
  }

  @Override
  public void text(int to) {
    int from = in.textStart;
    if (from < to) {
      tree.text(from == preformattedStart ? afterLineBreak(from, to) : from, to, true);
    }
  }

  @Override
  public void rawText() {
    Open open = Objects.requireNonNull(current);
    int from = in.textStart;
    if (open.tag == Tag.NOSCRIPT) {
      open.element.mark(Marks.RAW, "");
    }
    if (open.tag == Tag.TITLE && !hasTitle && open.parent != null && open.parent.tag == Tag.HEAD) {
      hasTitle = true;
      tree.text(Characters.collapsed(in.text()));
    } else if (open.tag == Tag.TEXTAREA) {
      tree.text(afterLineBreak(from, in.start), in.start, true);
    } else {
      tree.text(from, in.start, open.tag == Tag.TITLE);
    }
    if (open.tag.holdsRawText()) {
      keepContent(open);
    }
    close();
  }

  /** Some elements drop a line break that comes first. */
  private int afterLineBreak(int from, int to) {
    if (from < to && Characters.mayBeBlank(in.data, from, to)) {
      throw new Unsure("a reference that may be a line break");
    }
    int at = from < to && in.data[from] == '\r' ? from + 1 : from;
    return at < to && in.data[at] == '\n' ? at + 1 : at;
  }

  @Override
  public void comment(boolean afterBody) {
    int from = in.start + "<!".length();
    int to = in.end - ">".length();
    if (in.data[to] != '>') {
      throw new Unsure("a malformed comment");
    } else if (Bytes.startsWith(in.data, from, to, "--")) {
      from += "--".length();
      to -= "--".length();
      if (from > to || !Bytes.startsWith(in.data, to, in.end, "-->")) {
        throw new Unsure("a malformed comment");
      }
    } else if (Bytes.startsWith(in.data, in.start, to, "<?xml ")) {
      from--;
    } else if (in.data[in.start + 1] != '!') {
      throw new Unsure("a processing instruction");
    }
    if (afterBody) {
      lateComments.add(in.rawText(from, to));
    } else {
      tree.comment(in.rawText(from, to));
    }
  }

  @Override
  public void disturbed() {
    disturbances++;
  }

  @Override
  public void rearranged() {
    throw new Unsure("markup that a parser moves");
  }

  @Override
  public void skipped() {
    throw new Unsure("a template, SVG or MathML");
  }
}
