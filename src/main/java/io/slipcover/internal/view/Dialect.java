package io.slipcover.internal.view;

/** How a view is read. */
enum Dialect {
  /** One that a rule or the data's section and page name. Its mistakes are faults. */
  STRICT,
  /** One that xml-stylesheet names, which was written for a browser's XSLT 1.0. */
  BROWSER
}
