package io.slipcover.internal.merge;

import io.slipcover.internal.config.Navigation;
import io.slipcover.internal.html.Characters;
import io.slipcover.internal.scan.PageHead;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One Content-Security-Policy, as CSP Level 3 parses it.
 *
 * @param directives the sources of each, by its name
 */
record ContentPolicy(Map<String, List<String>> directives, Medium medium) {
  /** How a policy came, the most binding first. */
  enum Medium {
    HEADER,
    /** It binds only what follows it in the document. */
    META,
    REPORT_ONLY
  }

  private static final String HEADER = "Content-Security-Policy";
  private static final Pattern SPACE = Pattern.compile("\\s+");
  private static final Pattern NONCE = Pattern.compile("(?i)'nonce-([A-Za-z0-9+/_-]+={0,2})'");

  /**
   * The policies of a response and its page. Only those that may have a nonce, unless all are
   * wanted.
   */
  static List<ContentPolicy> of(Navigation navigation, PageHead page, boolean all) {
    List<ContentPolicy> policies = new ArrayList<>(0);
    for (Medium medium : Medium.values()) {
      for (String text :
          switch (medium) {
            case HEADER -> navigation.responseHeaders(HEADER);
            case META -> page.policies();
            case REPORT_ONLY -> navigation.responseHeaders(HEADER + "-Report-Only");
          }) {
        if (all || Characters.holds(text, "'nonce-")) {
          // Only a header can list several.
          for (String one : medium == Medium.META ? new String[] {text} : text.split(",", -1)) {
            policies.add(parse(one, medium));
          }
        }
      }
    }
    return policies;
  }

  /**
   * The nonce that the first of these policies to have one gives to {@code script} or {@code style}
   * elements.
   */
  static @Nullable String nonce(List<ContentPolicy> policies, String kind) {
    for (ContentPolicy policy : policies) {
      String directive =
          policy.governing(List.of(kind + "-src-elem", kind + "-src", "default-src"));
      for (String source : policy.sources(directive)) {
        Matcher nonce = NONCE.matcher(source);
        if (nonce.matches()) {
          return nonce.group(1);
        }
      }
    }
    return null;
  }

  /** The first of these directives that the policy has. */
  @Nullable String governing(List<String> names) {
    return names.stream().filter(directives::containsKey).findFirst().orElse(null);
  }

  List<String> sources(@Nullable String directive) {
    return directives.getOrDefault(directive, List.of());
  }

  private static ContentPolicy parse(String text, Medium medium) {
    Map<String, List<String>> directives = new HashMap<>();
    for (String directive : text.split(";", -1)) {
      List<String> words = List.of(SPACE.split(directive.strip(), -1));
      directives.putIfAbsent(words.get(0).toLowerCase(Locale.ROOT), words.subList(1, words.size()));
    }
    return new ContentPolicy(directives, medium);
  }
}
