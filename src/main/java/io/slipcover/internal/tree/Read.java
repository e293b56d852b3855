package io.slipcover.internal.tree;

import io.slipcover.internal.html.Characters;
import io.slipcover.internal.html.StartTag;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import org.jspecify.annotations.Nullable;

/**
 * One kind of a page's elements that the stylesheet reads, as {@code reads.xsl} states it.
 *
 * @param elements their names, or none for all but {@code except}
 * @param attribute one that they must have, or nothing
 * @param is what that attribute must be one of, or null for anything
 * @param holds what it must hold one of when it is put in lower case, or null for anything
 * @param values the attributes whose values are read, and not just copied
 */
public record Read(
    Set<String> elements,
    Set<String> except,
    String attribute,
    @Nullable SortedSet<CharSequence> is,
    @Nullable List<String> holds,
    Set<String> values,
    Set<Trait> traits) {

  /** What else a read may say. */
  public enum Trait {
    /** Only children of the head count. */
    IN_HEAD,
    /** Of those that nothing else asks for, only the first is needed. */
    FIRST,
    /** The element may lose its tags while its content stays where it is. */
    UNWRAPPED,
    /** The result then depends on the page's folder. */
    RESOLVED
  }

  /** Whether it may want an element of this name. */
  public boolean covers(String name) {
    return elements.isEmpty() ? !except.contains(name) : elements.contains(name);
  }

  /** Whether it wants an element that it covers. */
  public boolean matches(StartTag tag) {
    if (attribute.isEmpty()) {
      return true;
    }
    CharSequence value = tag.peek(attribute);
    if (value == null || holds == null) {
      return value != null && (is == null || is.contains(value));
    }
    for (int i = 0; i < holds.size(); i++) {
      if (Characters.holds(value, holds.get(i))) {
        return true;
      }
    }
    return false;
  }
}
