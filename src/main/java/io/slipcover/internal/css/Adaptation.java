package io.slipcover.internal.css;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.slipcover.internal.encoding.Encoding;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The sheets that are made of one stylesheet of an isolated layout. */
public enum Adaptation {
  /** For a link in the shadow root: the adapted rules, and the base rules that they rest on. */
  SHADOW,
  /** The adapted rules alone. A sheet may be imported into a layer, where no base must be. */
  RULES,
  /** For the document: what browsers ignore in a shadow root. */
  DOCUMENT;

  private static final Pattern CHARSET = Pattern.compile("@charset \"([^\";]*)\";");
  private static final Pattern FOREIGN = Pattern.compile("\\s*([a-zA-Z][\\w+.-]*:|[/\\\\]{2})");
  private static final Pattern FONT_SERVICE =
      Pattern.compile("(?i)\\s*(https?:)?//(fonts?\\.|use\\.typekit\\.net/)");
  private static final Pattern URL = Pattern.compile("(?s)([^?#]*+)(?:\\?([^#]*+))?(.*)");

  /** The adaptation with this {@link #label}. */
  public static Optional<Adaptation> labelled(@Nullable String label) {
    return Arrays.stream(values()).filter(each -> each.label().equals(label)).findFirst();
  }

  /** The name in URLs. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /**
   * Adapts a sheet.
   *
   * @param naming gives the URL of an adaptation of an imported sheet, as {@link #asQuery} does
   */
  public String of(String css, BiFunction<Adaptation, String, String> naming) {
    return new SheetRewriter(new CssTokens(css), this, naming).sheet();
  }

  /**
   * Adapts a file or a response. The result is in UTF-8, and says so.
   *
   * @param charset the one in the response's {@code Content-Type}
   */
  public byte[] of(
      byte[] css, @Nullable String charset, BiFunction<Adaptation, String, String> naming) {
    String declared = charset;
    if (declared == null || Encoding.forLabel(declared) == null) {
      Matcher rule = CHARSET.matcher(new String(css, 0, Math.min(css.length, 1024), ISO_8859_1));
      Encoding named = rule.lookingAt() ? Encoding.forLabel(rule.group(1)) : null;
      declared = named == null ? null : named.forOutput().name();
    }
    // From here the order is that of XML: a byte order mark, what is declared, and a guess.
    String text = Encoding.decodeXml(css, css.length, declared);
    String adapted = of(text, naming);
    return ("@charset \"UTF-8\";" + adapted).getBytes(UTF_8);
  }

  /** Adapts the value of a {@code style} attribute. */
  public static String ofAttribute(String declarations) {
    return new SheetRewriter(new CssTokens(declarations), RULES, Adaptation::asQuery).attribute();
  }

  /** Whether a URL is of another host, or holds its own data, so that it cannot be adapted. */
  public static boolean isForeign(String url) {
    return FOREIGN.matcher(url).lookingAt();
  }

  /**
   * What to load in place of a sheet. A foreign one would style the page if the document loaded it,
   * unless it comes from a service that has nothing but fonts.
   */
  public Optional<String> url(String url, BiFunction<Adaptation, String, String> naming) {
    if (!isForeign(url)) {
      return url.isBlank() ? Optional.empty() : Optional.of(naming.apply(this, url.strip()));
    }
    return Optional.of(url).filter(u -> this != DOCUMENT || FONT_SERVICE.matcher(u).lookingAt());
  }

  /** For the filter: {@code site.css?slipcover=shadow}. */
  public String asQuery(String url) {
    Matcher parts = parts(url);
    String query = parts.group(2) == null ? "" : parts.group(2) + "&";
    return parts.group(1) + "?" + query + "slipcover=" + label() + parts.group(3);
  }

  /** For a static site: {@code site.slipcover-shadow.css}. */
  public String asFile(String url) {
    String path = parts(url).group(1);
    String stem = path.endsWith(".css") ? path.substring(0, path.length() - 4) : path;
    return stem + ".slipcover-" + label() + ".css" + url.substring(path.length());
  }

  private static Matcher parts(String url) {
    Matcher parts = URL.matcher(url);
    if (!parts.matches()) {
      throw new AssertionError("The pattern matches any text.");
    }
    return parts;
  }
}
