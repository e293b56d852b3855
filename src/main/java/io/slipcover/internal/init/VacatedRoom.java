package io.slipcover.internal.init;

import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jsoup.nodes.Element;

/** A page's styles go on keeping room for a column that has left it. */
final class VacatedRoom {
  private VacatedRoom() {}

  /** Selectors for the content that stood beside the columns, and for its wrappers. */
  static List<String> holders(ChromeSurvey survey, Predicate<Treatment> isColumn) {
    SelectorChooser selectors = new SelectorChooser(survey.pages());
    return survey.treatments().stream()
        .filter(each -> !each.stays() && isColumn.test(each))
        .map(each -> neighbours(each.region().pages(), survey))
        .filter(content -> !content.isEmpty())
        .flatMap(content -> new Counterparts(content).narrowings().stream())
        .flatMap(holder -> selectors.simpleToMove(holder).stream())
        .distinct()
        .toList();
  }

  private static List<Element> neighbours(Counterparts column, ChromeSurvey survey) {
    return column.elements().stream()
        .map(
            element ->
                ChromeFinder.contentOf(Objects.requireNonNull(element.parent()), survey.pages()))
        .filter(Objects::nonNull)
        .toList();
  }
}
