package io.slipcover.internal.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.xml.sax.helpers.AttributesImpl;

/** An element of a stylesheet, which can be changed and still knows where it was written. */
final class ModuleElement implements ModuleNode {
  static final String XSLT = "http://www.w3.org/1999/XSL/Transform";

  final String namespace;
  final String local;
  final String name;
  final AttributesImpl attributes = new AttributesImpl();
  final Map<String, String> declaredPrefixes = new LinkedHashMap<>();
  final List<ModuleNode> children = new ArrayList<>();
  final String file;
  final int line;
  final @Nullable ModuleElement parent;

  ModuleElement(
      @Nullable ModuleElement parent, String namespace, String name, String file, int line) {
    this.parent = parent;
    this.namespace = namespace;
    this.name = name;
    this.file = file;
    this.line = line;
    local = name.substring(name.indexOf(':') + 1);
  }

  /** An instruction that is to go among this element's children. */
  ModuleElement newChild(String instruction) {
    return newInstruction(this, instruction);
  }

  /** An instruction that is to stand beside this element or in its place. */
  ModuleElement newSibling(String instruction) {
    return newInstruction(parent, instruction);
  }

  private ModuleElement newInstruction(@Nullable ModuleElement holder, String instruction) {
    ModuleElement made = new ModuleElement(holder, XSLT, "slip-xsl:" + instruction, file, line);
    made.declaredPrefixes.put("slip-xsl", XSLT);
    made.declaredPrefixes.putAll(holder == this ? Map.of() : declaredPrefixes);
    return made;
  }

  boolean isXslt() {
    return namespace.equals(XSLT);
  }

  /** Whether this is one of these elements of XSLT. */
  boolean is(String... locals) {
    return isXslt() && Arrays.asList(locals).contains(local);
  }

  boolean isStylesheet() {
    return is("stylesheet", "transform", "package");
  }

  boolean isTopLevel() {
    return parent == null || parent.isStylesheet();
  }

  List<ModuleElement> elements() {
    return children.stream()
        .filter(ModuleElement.class::isInstance)
        .map(ModuleElement.class::cast)
        .toList();
  }

  boolean has(String attribute) {
    return attributes.getIndex(attribute) >= 0;
  }

  /** An attribute's value, which is empty if it is absent. */
  String get(String attribute) {
    return Objects.requireNonNullElse(attributes.getValue(attribute), "");
  }

  ModuleElement set(String attribute, String value) {
    if (has(attribute)) {
      attributes.setValue(attributes.getIndex(attribute), value);
    } else {
      attributes.addAttribute("", attribute, attribute, "CDATA", value);
    }
    return this;
  }

  void remove(String attribute) {
    int index = attributes.getIndex(attribute);
    if (index >= 0) {
      attributes.removeAttribute(index);
    }
  }

  void replaceWith(ModuleNode... others) {
    int index = parent == null ? -1 : parent.children.indexOf(this);
    if (parent != null && index >= 0) {
      parent.children.remove(index);
      parent.children.addAll(index, List.of(others));
    }
  }

  /** The namespace of a prefix here, which is empty if it has none. */
  String namespaceOf(String prefix) {
    String own = declaredPrefixes.get(prefix);
    return own != null ? own : parent == null ? "" : parent.namespaceOf(prefix);
  }

  /** The place among the attributes of the one that sets XSLT's version, or -1. */
  int versionIndex() {
    return is("output") ? -1 : attributes.getIndex(isXslt() ? "" : XSLT, "version");
  }

  /** Whether this is under a version before 2.0. */
  boolean isVersionOne() {
    int index = versionIndex();
    return index >= 0
        ? attributes.getValue(index).strip().matches("1(\\.\\d*)?")
        : parent != null && parent.isVersionOne();
  }
}
