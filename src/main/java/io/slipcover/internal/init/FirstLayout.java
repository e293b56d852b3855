package io.slipcover.internal.init;

import io.slipcover.internal.encoding.Encoding;
import io.slipcover.internal.init.MenuEntry.Heading;
import io.slipcover.internal.init.MenuEntry.Link;
import io.slipcover.internal.init.MenuEntry.Remark;
import io.slipcover.internal.write.Escaper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;

/** Fills the templates of the first layout from a survey. */
public final class FirstLayout {
  static final String LAYOUT = "default.html";
  public static final String FRAME_SHEET = "slipcover/site.css";
  static final String PAGE_SHEET = "slipcover/pages.css";
  public static final List<String> FILES = List.of(LAYOUT, FRAME_SHEET, PAGE_SHEET);

  /** Where in the layout a region's copies or moved parts go. */
  private enum Place {
    TOP,
    SIDE,
    BOTTOM
  }

  private static final Pattern SECTION =
      Pattern.compile("(?ms)^ *\\{\\{#(\\w+)}}\\R(.*?)^ *\\{\\{/\\1}}\\R");
  private static final Pattern GAP = Pattern.compile("(?m)^( *)\\{\\{(\\w+)}}\\R|\\{\\{(\\w+)}}");
  private static final Pattern FOOT_NAME = Pattern.compile("\\w*foot\\w*|bottom\\w*");
  private static final Pattern SIDE_NAME =
      Pattern.compile("side\\w*|\\w*sidebar|left\\w*|right\\w*");

  private final ChromeSurvey survey;
  private final Map<String, String> values = new HashMap<>();
  private final Set<String> linked = new HashSet<>();

  public FirstLayout(ChromeSurvey survey) {
    this.survey = survey;
    describeSite();
    fillPlaces();
    List<String> dropped =
        survey.treatments().stream().flatMap(each -> each.dropped().stream()).toList();
    values.put(
        "drop", dropped.isEmpty() ? "" : attribute("data-slot-drop", String.join(", ", dropped)));
    values.put(
        "findings", lines(survey.findings().stream().map(each -> "- " + inComment(each)).toList()));
    values.put(
        "widened",
        String.join(", ", VacatedRoom.holders(survey, each -> placeOf(each) == Place.SIDE)));
    values.put("unpinned", String.join(", ", pinnedBars()));
    boolean isFreed =
        survey.treatments().stream()
            .anyMatch(each -> !each.stays() && placeOf(each) != Place.BOTTOM);
    values.put("backdrop", isFreed && survey.isolates() ? "yes" : "");
    values.put("manner", survey.manner());
    values.put("isolated", survey.isolates() ? "yes" : "");
    values.put("merged", survey.isolates() ? "" : "yes");
    values.put("isolate", survey.isolates() ? " data-isolate" : "");
    values.put(
        "moved", survey.isolates() ? "body > [slot^=slipcover-]" : ".site-moved, .site-moved > *");
  }

  /** The text of one of {@link #FILES}. */
  public String text(String file) {
    String template =
        SECTION
            .matcher(template(file.substring(file.indexOf('/') + 1)))
            .replaceAll(
                section ->
                    value(section.group(1)).isEmpty()
                        ? ""
                        : Matcher.quoteReplacement(section.group(2)));
    // In one pass, so that a page's text is never taken for a gap.
    return GAP.matcher(template)
        .replaceAll(
            gap ->
                Matcher.quoteReplacement(
                    gap.group(3) == null
                        ? value(gap.group(2)).indent(gap.group(1).length())
                        : value(gap.group(3))));
  }

  private String value(String name) {
    return Objects.requireNonNull(values.get(name), name);
  }

  private void describeSite() {
    Brand brand = survey.brand();
    Element html = survey.pages().get(0).expectFirst("html");
    values.put(
        "language",
        Stream.of("lang", "dir")
            .filter(html::hasAttr)
            .map(name -> attribute(name, html.attr(name)))
            .collect(Collectors.joining()));
    values.put("name", escape(brand.name()));
    values.put("home", escape(brand.home()));
    values.put("logo", escape(brand.logo()));
    boolean inTitles =
        survey.pages().stream().allMatch(page -> page.title().contains(brand.name()));
    values.put("title", inTitles ? "" : attribute("data-title", "{page} – {layout}"));
  }

  private void fillPlaces() {
    List<MenuEntry> top = new ArrayList<>(copies(Place.TOP));
    List<MenuEntry> side = new ArrayList<>(copies(Place.SIDE));
    values.put(
        "tagline",
        lines(top.stream().filter(Remark.class::isInstance).map(FirstLayout::markup).toList()));
    top.removeIf(Remark.class::isInstance);
    if (top.size() > ChromeSurvey.MOST_LINKS_IN_A_ROW) {
      side.addAll(0, top);
      top.clear();
    }
    values.put("sideMenu", menu(side));
    top.addAll(survey.borrowed());
    values.put("topMenu", menu(top));
    linked.clear();
    values.put("bottomMenu", menu(copies(Place.BOTTOM)));
    values.put("topSlots", slots(Place.TOP));
    values.put("sideSlots", slots(Place.SIDE));
    values.put("bottomSlots", slots(Place.BOTTOM));
    values.put("bare", (value("bottomMenu") + value("bottomSlots")).isEmpty() ? "yes" : "");
    values.put("side", value("sideMenu") + value("sideSlots"));
    values.put("sideMode", value("sideMenu").isEmpty() ? attribute("data-slot", "optional") : "");
  }

  private List<MenuEntry> copies(Place place) {
    return survey.treatments().stream()
        .filter(each -> placeOf(each) == place)
        .flatMap(each -> each.copies().stream())
        .toList();
  }

  private static Place placeOf(Treatment treatment) {
    Element element = treatment.region().pages().first();
    return switch (treatment.region().kind()) {
      case HEADER -> Place.TOP;
      case FOOTER -> Place.BOTTOM;
      case NAVIGATION -> {
        if (Landmark.isNamed(element, FOOT_NAME)) {
          yield Place.BOTTOM;
        }
        boolean isColumn = element.is("td, aside") || Landmark.isNamed(element, SIDE_NAME);
        boolean isLong =
            treatment.moved().isEmpty()
                && treatment.copies().size() > ChromeSurvey.MOST_LINKS_IN_A_ROW;
        yield isColumn || isLong ? Place.SIDE : Place.TOP;
      }
    };
  }

  /** Chrome that stays at the very top may be fixed to the window, over the masthead. */
  private List<String> pinnedBars() {
    return survey.treatments().stream()
        .filter(each -> each.stays() && placeOf(each) == Place.TOP && survey.isolates())
        .map(each -> each.region().pages())
        .filter(bar -> bar.first().is("body > :first-child"))
        .flatMap(bar -> new SelectorChooser(survey.pages()).simple(bar).stream())
        .toList();
  }

  private String slots(Place place) {
    return survey.treatments().stream()
        .filter(each -> placeOf(each) == place)
        .flatMap(each -> each.moved().stream())
        .map(selector -> attribute("data-slot-from", selector))
        .map(from -> "<div class=\"site-moved\" data-slot=\"all optional\"" + from + "></div>")
        .collect(Collectors.joining("\n"));
  }

  /** Headings and remarks, with each run of links as a list. A link is shown once. */
  private String menu(List<MenuEntry> entries) {
    List<String> lines = new ArrayList<>();
    boolean inList = false;
    for (MenuEntry entry : entries) {
      if (entry instanceof Link link && !linked.add(link.url() + " " + link.label())) {
        continue;
      }
      if (inList != entry instanceof Link) {
        inList = !inList;
        lines.add(inList ? "<ul>" : "</ul>");
      }
      lines.add((inList ? "  " : "") + markup(entry));
    }
    if (inList) {
      lines.add("</ul>");
    }
    return lines(lines);
  }

  private static String markup(MenuEntry entry) {
    if (entry instanceof Heading heading) {
      return "<h2>" + escape(heading.text()) + "</h2>";
    }
    if (entry instanceof Remark remark) {
      return "<p>" + escape(remark.text()) + "</p>";
    }
    Link link = (Link) entry;
    StringBuilder item =
        new StringBuilder(link.isNested() ? "<li class=\"site-nested\"><a" : "<li><a");
    item.append(attribute("href", link.url()));
    link.attributes().forEach((name, value) -> item.append(attribute(name, value)));
    String shown =
        link.label().isEmpty()
            ? "<img" + attribute("src", link.image()) + attribute("alt", link.url()) + ">"
            : escape(link.label());
    return item + ">" + shown + "</a></li>";
  }

  private static String lines(List<String> lines) {
    return String.join("\n", lines);
  }

  private static String attribute(String name, String value) {
    // A selector's > is harmless between quotes, and easier to read.
    return " " + name + "=\"" + escape(value).replace("&gt;", ">") + "\"";
  }

  private static String escape(String text) {
    return new String(Escaper.encode(text, true, Encoding.UTF_8), StandardCharsets.UTF_8);
  }

  private static String inComment(String text) {
    return text.replace("<", "&lt;").replaceAll("(--!?)>", "$1&gt;");
  }

  private static String template(String name) {
    try (InputStream in =
        Objects.requireNonNull(FirstLayout.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
