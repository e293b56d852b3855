package io.slipcover.internal.css;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.slipcover.internal.css.CssTokens.Kind;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** The rules that an adapted sheet gains: base.css, and a fence for its custom properties. */
final class BaseRules {
  /** The inherited properties that the path hands on untouched. */
  static final List<String> INHERITED =
      List.of(
          """
          color font-family font-size font-style font-weight font-stretch font-variant font-kerning
          font-feature-settings font-variation-settings font-optical-sizing font-size-adjust
          font-synthesis line-height letter-spacing word-spacing text-align text-align-last
          text-indent text-transform text-shadow text-rendering text-underline-offset
          text-underline-position text-decoration-skip-ink text-wrap white-space word-break
          overflow-wrap line-break hyphens tab-size writing-mode visibility cursor pointer-events caret-color
          accent-color color-scheme scrollbar-color list-style quotes orphans widows fill stroke
          image-rendering interpolate-size print-color-adjust -webkit-font-smoothing
          -webkit-text-size-adjust -webkit-tap-highlight-color"""
              .split("\\s"));

  private static final String SHADOW =
      read()
          .replace("--each: inherit;", each(INHERITED, "@:inherit!important;"))
          .replace("--each: twin;", each(INHERITED, "@:var(--slipcover-@,initial);"))
          .replace("@each-medium;", mediums());

  /** The page's root gives up its box, as its body does. */
  private static final String DOCUMENT =
      ":root{display:block!important;margin:0!important;padding:0!important;border:0!important;"
          + "width:auto!important;max-width:none!important}";

  private BaseRules() {}

  static String of(Adaptation adaptation, CssTokens sheet) {
    return switch (adaptation) {
      case SHADOW -> SHADOW + fence(sheet, true);
      case RULES -> fence(sheet, false);
      case DOCUMENT -> DOCUMENT;
    };
  }

  /** Saves the page's value of each name that the sheet uses, and restores it at the slots. */
  private static String fence(CssTokens sheet, boolean hidesPage) {
    Map<String, String> spellings = new LinkedHashMap<>();
    for (int i = 0; i < sheet.size() - 1; i++) {
      if (sheet.kind(i) == Kind.IDENT && sheet.value(i).startsWith("--")) {
        spellings.putIfAbsent(sheet.value(i), sheet.text(i, i + 1));
      }
    }
    Collection<String> names = spellings.values();
    if (names.isEmpty()) {
      return "";
    }
    return (":host{" + each(names, "--page@:var(@);") + "}")
        + ("[data-slipcover~=page]{" + each(names, "@:var(--page@)!important;") + "}")
        + (hidesPage ? "@layer slipcover{slipcover-html{" + each(names, "@:initial;") + "}}" : "");
  }

  /** Only a media query knows the visitor's default font size, once the page has set its own. */
  private static String mediums() {
    return IntStream.concat(IntStream.range(9, 24), IntStream.of(24, 26, 28, 32, 40, 48))
        .mapToObj(
            size ->
                each(
                    List.of("" + size),
                    "(min-width:calc((@px - 1em)*99999)){:host{--slipcover-medium:@px}}"))
        .collect(joining("@media ", "@media ", ""));
  }

  private static String each(Collection<String> names, String pattern) {
    return names.stream().map(name -> pattern.replace("@", name)).collect(joining());
  }

  private static String read() {
    try (InputStream in = Objects.requireNonNull(BaseRules.class.getResourceAsStream("base.css"))) {
      return new String(in.readAllBytes(), UTF_8)
          .replaceAll("(?s)/\\*.*?\\*/", "")
          .replaceAll("\\s+", " ");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
