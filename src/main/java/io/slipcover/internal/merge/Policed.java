package io.slipcover.internal.merge;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URISyntaxException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.sf.saxon.s9api.XdmItem;
import net.sf.saxon.s9api.XdmMap;
import net.sf.saxon.s9api.XdmValue;
import org.jspecify.annotations.Nullable;

/** Something of a layout's that a policy may block, as {@code explain.xsl} describes it. */
record Policed(XdmMap described) {
  private static final Pattern HASH = Pattern.compile("(?i)'sha(256|384|512)-(.+)'");
  private static final Pattern HOST_SOURCE =
      Pattern.compile("(?i)(?:([a-z][a-z0-9+.-]*)://)?([^/:']+)(?::(\\d+|\\*))?(/.*)?");

  /** Stands for the application's host where that is not known. */
  private static final String SOME_HOST = "application.invalid";

  /** What is blocked and how to mend that, or null if the policy allows it. */
  @Nullable String complaint(ContentPolicy policy, @Nullable String host) {
    String directive =
        policy.governing(
            described.get("directives").stream().map(XdmItem::getStringValue).toList());
    if (directive == null
        || policy.medium() == ContentPolicy.Medium.REPORT_ONLY
        || (policy.medium() == ContentPolicy.Medium.META && text("early").equals("true"))) {
      return null;
    }
    List<String> sources = policy.sources(directive);
    String url = text("url");
    String attribute = text("attribute");
    boolean takesNonce = !text("stored").isEmpty();
    if ((takesNonce && sources.contains("'nonce-" + text("nonce") + "'"))
        || (url.isEmpty()
            ? allowsCode(sources)
            : allowsUrl(sources, url, Objects.requireNonNullElse(host, SOME_HOST)))) {
      return null;
    }
    String fix;
    if (text("stored").equals("false") && has(sources, "'nonce-")) {
      fix = "It is written for each request, so give it nonce=\"${slipcover.nonce}\".";
    } else if (!url.isEmpty()) {
      fix = "Serve it from where the policy allows.";
    } else {
      fix =
          has(sources, "'nonce-") && !takesNonce
              ? "Move it into a script or a stylesheet."
              : "Move it into a file that the policy allows.";
    }
    return "blocked by the policy's %s: %s%s. %s"
        .formatted(
            directive,
            attribute.isEmpty() ? "" : attribute + " on ",
            (text("label") + " " + url).strip(),
            fix);
  }

  private boolean allowsCode(List<String> sources) {
    boolean strict = has(sources, "'nonce-") || has(sources, "'sha") || isStrictDynamic(sources);
    return (has(sources, "'unsafe-inline'") && !strict)
        || ((text("attribute").isEmpty() || has(sources, "'unsafe-hashes'"))
            && sources.stream().anyMatch(this::isHashOfCode));
  }

  private boolean isHashOfCode(String source) {
    Matcher hash = HASH.matcher(source);
    try {
      return hash.matches()
          && Base64.getEncoder()
              .encodeToString(
                  MessageDigest.getInstance("SHA-" + hash.group(1))
                      .digest(text("code").getBytes(UTF_8)))
              .equals(hash.group(2).replace('-', '+').replace('_', '/'));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  /** The page's own scheme is not known here, so http and https count as one. */
  private boolean allowsUrl(List<String> sources, String url, String host) {
    if (isStrictDynamic(sources)) {
      return false;
    }
    URI own;
    URI target;
    try {
      own = new URI("http://" + host + "/");
      target =
          url.startsWith("data:")
              ? new URI("data:,")
              : own.resolve(new URI(url.strip().replaceFirst("[?#].*", "").replace(" ", "%20")));
    } catch (URISyntaxException unreadable) {
      return true;
    }
    return sources.stream().anyMatch(source -> matches(source, target, own));
  }

  private static boolean matches(String source, URI target, URI own) {
    String scheme =
        String.valueOf(target.getScheme()).toLowerCase(Locale.ROOT).replace("https", "http");
    if (source.endsWith(":")) {
      return source.toLowerCase(Locale.ROOT).replace("https", "http").equals(scheme + ":");
    }
    String host = target.getHost();
    if (!scheme.equals("http") || host == null) {
      return false;
    }
    if (source.equals("*") || source.equalsIgnoreCase("'self'")) {
      return source.equals("*") || own.getAuthority().equalsIgnoreCase(target.getAuthority());
    }
    Matcher parts = HOST_SOURCE.matcher(source);
    if (!parts.matches()) {
      return false;
    }
    String name = parts.group(2).toLowerCase(Locale.ROOT);
    String port = Objects.requireNonNullElse(parts.group(3), "-1");
    String path = Objects.requireNonNullElse(parts.group(4), "/");
    return (name.startsWith("*")
            ? host.toLowerCase(Locale.ROOT).endsWith(name.substring(1))
            : name.equalsIgnoreCase(host))
        && (port.equals("*")
            || port.equals(Integer.toString(target.getPort()))
            || (target.getPort() < 0 && port.matches("80|443")))
        && (path.endsWith("/")
            ? (target.getRawPath() + "/").startsWith(path)
            : target.getRawPath().equals(path));
  }

  private boolean isStrictDynamic(List<String> sources) {
    return text("directives").startsWith("script") && has(sources, "'strict-dynamic'");
  }

  private static boolean has(List<String> sources, String start) {
    return sources.stream()
        .anyMatch(source -> source.regionMatches(true, 0, start, 0, start.length()));
  }

  private String text(String key) {
    XdmValue value = described.get(key);
    return value == null || value.isEmptySequence() ? "" : value.itemAt(0).getStringValue();
  }
}
