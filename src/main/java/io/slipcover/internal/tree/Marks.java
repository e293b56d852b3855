package io.slipcover.internal.tree;

/** Local names in Slipcover's namespace, by which a tree says what XML alone cannot. */
public final class Marks {
  public static final String NAMESPACE = "urn:slipcover";

  /** The layout's selectors that an element matches, one a line. */
  public static final String MATCHES = "matches";

  /**
   * On a layout's root and each element that includes a part: whether the content is stored or ran
   * for the request.
   */
  public static final String ORIGIN = "origin";

  /** On a form, a key that its controls repeat in {@link #OWNER}. */
  public static final String FORM = "form";

  public static final String OWNER = "owner";

  /** On a form that also owns controls which follow its end. */
  public static final String UNCLOSED = "unclosed";

  /** On a noscript whose text is its source, as browsers that run scripts read it. */
  public static final String RAW = "raw";

  /** An element whose real name is in the attribute {@link #NAME}. */
  public static final String ELEMENT = "element";

  public static final String NAME = "name";

  /** Further attributes: names and values in turn, each followed by {@link #SEPARATOR}. */
  public static final String ATTRIBUTES = "attributes";

  /** NUL, which the HTML parser lets into no name or value. */
  public static final String SEPARATOR = "\0";

  /** The target of a processing instruction whose data begins with its real target. */
  public static final String INSTRUCTION = "slipcover-instruction";

  /** The target of a processing instruction that stands for a run of a {@link PageTree}. */
  public static final String RUN = "slipcover-run";

  private Marks() {}
}
