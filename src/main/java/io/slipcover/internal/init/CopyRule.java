package io.slipcover.internal.init;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;
import org.jspecify.annotations.Nullable;

/**
 * Says whether a copy in the layout would do for every page and visitor. The pages were one
 * visitor's at one moment, so their agreeing is not enough.
 */
final class CopyRule {
  private static final String PERSONAL = "it may depend on who is signed in";
  private static final Pattern ACCOUNT =
      Pattern.compile(
          "(?i)(?<![a-z])((log|sign)(ged|ed)?[-_ ]?(in|on|out|off)|welcome,|hello|guest)(?![a-z])");
  private static final Pattern PERSONAL_NAME =
      Pattern.compile(
          "user(name|info|tools)?|account|profile|cart|basket|badge|count|messages?|flash");
  private static final Pattern TRAIL_NAME = Pattern.compile("\\w*crumbs?|pager|pagination|trail");
  private static final Pattern STEP = Pattern.compile("(?i)\\W*(prev(ious)?|next|up|back)\\W*");
  private static final Pattern TOKEN =
      Pattern.compile("(?i)[?&;][^=&]*(tok|csrf|xsrf|nonce|sess|sid)[^=&]*=|=[\\w-]{20,}");
  private static final Pattern COUNT = Pattern.compile("[(\\[]\\d+[)\\]]");
  private static final Pattern VERSION = Pattern.compile("(?i)\\bv\\d[\\d.]*");
  private static final Set<String> URLS = Set.of("href", "src", "action");

  private final List<Document> pages;
  private final SiteUrls urls;
  private final Brand brand;
  final boolean isPersonal;
  private final String scripts;

  /** The site is personal if visitors sign in to it. */
  CopyRule(List<Document> pages, SiteUrls urls, Brand brand, boolean isPersonal) {
    this.pages = pages;
    this.urls = urls;
    this.brand = brand;
    this.isPersonal = isPersonal;
    scripts =
        pages.stream()
            .flatMap(page -> page.select("script").stream())
            .map(Element::data)
            .collect(Collectors.joining("\n"));
  }

  /** Why it must come from each page, as a clause, or null if it may be copied. */
  @Nullable String objection(Counterparts part) {
    if (part.elements().size() < pages.size()) {
      return "not every page has it";
    }
    if (!part.agreeIn(this::fingerprint)) {
      return "it differs between the pages";
    }
    Element root = part.first();
    if (root.selectFirst("form") != null) {
      return "it has a form";
    }
    for (Element element : root.getAllElements()) {
      String objection =
          Counterparts.isBlank(element) || isInBlank(element, root) ? null : objection(element);
      if (objection != null) {
        return objection;
      }
    }
    // Another visitor's menu may have more in it, or less.
    return isPersonal && !brand.isShownBy(root) ? PERSONAL : null;
  }

  /** Whether it leads on from the page that it is in. */
  static boolean isStep(Element link) {
    return link.is("[rel~=(?i)prev|next|^up$]") || STEP.matcher(link.text()).matches();
  }

  /** Whether nothing speaks against the element itself, whatever it holds. */
  boolean allows(Element element) {
    return objection(element) == null;
  }

  private @Nullable String objection(Element element) {
    if (isScripted(element)) {
      return "scripts or controls may depend on it";
    }
    if (Landmark.isNamed(element, TRAIL_NAME) || (element.nameIs("a") && isStep(element))) {
      return "it tells where the page is";
    }
    if (Landmark.isNamed(element, PERSONAL_NAME) || isAboutAccount(element)) {
      return PERSONAL;
    }
    if (element.is("a[href]")) {
      String url = urls.of(element, "href");
      boolean hasOwnQuery =
          url.contains("?") && !SiteUrls.isForeign(url) && !brand.isShownBy(element);
      if (TOKEN.matcher(url).find()
          || COUNT.matcher(element.text()).find()
          || (hasOwnQuery && pages.size() == 1)) {
        return "its links may vary";
      }
      return MenuEntry.labelOf(element).isEmpty()
              && element.selectFirst("img[src]") == null
              && !brand.isShownBy(element)
          ? "it has a link that only its styles explain"
          : null;
    }
    if (element.closest("a[href]") != null || brand.isShownBy(element)) {
      return null;
    }
    if (element.nameIs("img")) {
      return element.attr("alt").isBlank() ? null : "it has a picture";
    }
    return Counterparts.hasWords(element.ownText()) && mayVary(element)
        ? "its text may vary"
        : null;
  }

  private boolean mayVary(Element element) {
    if (VERSION
        .matcher(element.ownText())
        .replaceAll("")
        .codePoints()
        .anyMatch(Character::isDigit)) {
      return true;
    }
    // A sentence with links in it cannot be taken apart into a menu.
    return element.selectFirst("a[href]") != null
        || (element.closest(MenuEntry.HEADINGS) == null && pages.size() == 1);
  }

  private boolean isScripted(Element element) {
    String id = element.id();
    return element.is(Counterparts.CONTROLS + ", " + Counterparts.ACTIVE)
        || element.is(
            "[^on], [hidden], [style~=display:\\s*none], [data-toggle], [data-bs-toggle], [data-method]")
        || element.is("a[href~=(?i)^\\s*(#|$)]")
        || (element.is("a[href]")
            && !element.absUrl("href").matches("(?is)(https?|ftp|mailto|tel):.*"))
        || (!id.isEmpty()
            && ((element.childrenSize() == 0
                    && !element.hasText()
                    && !element.is("img, a")
                    && !brand.isShownBy(element))
                || Pattern.compile("['\"#]" + Pattern.quote(id) + "['\" ]")
                    .matcher(scripts)
                    .find()));
  }

  static boolean isAboutAccount(Element element) {
    return element.is("input[type=password]")
        || ACCOUNT.matcher(element.ownText() + " " + element.attr("href")).find();
  }

  private static boolean isInBlank(Element element, Element root) {
    return !element.equals(root)
        && element.parents().stream()
            .takeWhile(parent -> !parent.equals(root))
            .anyMatch(Counterparts::isBlank);
  }

  /** All of its markup and text, with each URL as what it leads to. */
  private String fingerprint(Element root) {
    StringBuilder all = new StringBuilder();
    for (Node node : (Iterable<Node>) root.nodeStream()::iterator) {
      if (node instanceof TextNode text) {
        all.append(text.text().strip());
      } else if (node instanceof Element element) {
        all.append('<').append(element.normalName());
        element
            .attributes()
            .forEach(
                attribute -> {
                  String name = attribute.getKey();
                  boolean isUrl = URLS.contains(name) && !attribute.getValue().startsWith("#");
                  all.append(' ')
                      .append(name)
                      .append('=')
                      .append(isUrl ? urls.of(element, name) : attribute.getValue());
                });
        all.append('>');
      }
    }
    return all.toString();
  }
}
