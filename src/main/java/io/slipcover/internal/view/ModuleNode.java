package io.slipcover.internal.view;

/** A node of a stylesheet as it is held for mending, before Saxon sees it. */
sealed interface ModuleNode permits ModuleNode.Text, ModuleElement {
  /** All the text between two tags. */
  record Text(String value) implements ModuleNode {}
}
