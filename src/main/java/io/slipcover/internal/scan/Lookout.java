package io.slipcover.internal.scan;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.slipcover.internal.html.Bytes;
import io.slipcover.internal.html.Tag;
import io.slipcover.internal.tree.Interest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An {@link Interest}, prepared for testing start tags. It may pick a tag that the stylesheet turns
 * out not to need, but never misses one that it does.
 */
public final class Lookout {
  private static final String[] META_NAMES = {"name", "property", "http-equiv"};

  private final Interest interest;
  private final SimpleSelector[] selectors;
  private final Set<String> ids = new HashSet<>();
  private final byte[][] idBytes;
  private final Set<String> fileNames = new HashSet<>();

  private Lookout(Interest interest, List<SimpleSelector> selectors) {
    this.interest = interest;
    this.selectors = selectors.toArray(SimpleSelector[]::new);
    ids.addAll(interest.ids());
    ids.addAll(interest.bodySlotIds());
    idBytes = ids.stream().map(id -> id.getBytes(UTF_8)).toArray(byte[][]::new);
    interest.urls().forEach(url -> fileNames.add(fileName(url)));
  }

  /** The lookout for an interest. Throws {@link Unsure} if a selector needs the whole tree. */
  public static Lookout of(Interest interest) {
    List<SimpleSelector> selectors = new ArrayList<>();
    for (String text : interest.selectors()) {
      SimpleSelector selector = SimpleSelector.parse(text);
      if (selector == null) {
        throw new Unsure("a selector that needs the whole tree, " + text);
      }
      selectors.add(selector);
    }
    return new Lookout(interest, selectors);
  }

  /** The selectors that the tag matches, one a line, or null. */
  @Nullable String matches(Tokenizer in) {
    String matches = null;
    for (SimpleSelector selector : selectors) {
      if (selector.matches(in)) {
        matches = matches == null ? selector.text : matches + '\n' + selector.text;
      }
    }
    return matches;
  }

  /** Gives up if a selector picks an element that has no tag in the page. */
  void checkImplied(Tag tag) {
    for (SimpleSelector selector : selectors) {
      if (selector.matchesImplied(tag)) {
        throw new Unsure("a selector matches an implied element");
      }
    }
  }

  boolean hasSlotId(Tokenizer in) {
    int index = in.attribute("id");
    if (index < 0) {
      return false;
    }
    int from = in.valueStart(index);
    int to = in.valueEnd(index);
    if (!Bytes.isPlain(in.data, from, to)) {
      return ids.contains(in.value(index));
    }
    for (byte[] id : idBytes) {
      if (id.length == to - from && Arrays.equals(id, 0, id.length, in.data, from, to)) {
        return true;
      }
    }
    return false;
  }

  boolean hasBodySlotId(Tokenizer in) {
    String id = in.value("id");
    return id != null && interest.bodySlotIds().contains(id);
  }

  /** Whether a tag in the head sets something that a layout sets or shows. */
  boolean isSetting(Tokenizer in) {
    return switch (in.tag) {
      case BASE -> true;
      case LINK -> interest.canonical() && in.valueHolds("rel", "canonical");
      case META -> declaresCharset(in) || isWantedMeta(in);
      default -> false;
    };
  }

  /** Whether the tag may load what a layout loads. */
  boolean isSharedLoader(Tokenizer in) {
    if ((in.tag != Tag.SCRIPT && in.tag != Tag.LINK) || fileNames.isEmpty()) {
      return false;
    }
    if (in.tag == Tag.LINK && !in.valueHolds("rel", "stylesheet")) {
      return false;
    }
    String url = in.value(in.tag == Tag.SCRIPT ? "src" : "href");
    if (url == null) {
      return false;
    }
    String name = fileName(url);
    return name.isEmpty() || fileNames.contains(name);
  }

  static boolean declaresCharset(Tokenizer in) {
    return in.attribute("charset") >= 0 || in.valueIs("http-equiv", "content-type");
  }

  private boolean isWantedMeta(Tokenizer in) {
    if (interest.metas().isEmpty()) {
      return false;
    }
    for (String attribute : META_NAMES) {
      String name = in.value(attribute);
      if (name != null && interest.metas().contains(name.toLowerCase(Locale.ROOT))) {
        return true;
      }
    }
    return false;
  }

  /** The last segment of a URL's path, or nothing if resolving the URL might change it. */
  private static String fileName(String url) {
    int end = 0;
    while (end < url.length() && url.charAt(end) != '?' && url.charAt(end) != '#') {
      end++;
    }
    String name = url.substring(url.lastIndexOf('/', end - 1) + 1, end).trim();
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      if (c <= ' ' || c > 'z' || c == ':' || c == '\\') {
        return "";
      }
    }
    return name.endsWith(".") || name.contains("%") ? "" : name;
  }
}
