package io.slipcover.internal.engine;

import io.slipcover.internal.config.Choice;
import io.slipcover.internal.config.Configuration;
import io.slipcover.internal.config.PageRequest;
import io.slipcover.internal.layout.Chain;
import io.slipcover.internal.layout.Layouts;
import io.slipcover.internal.layout.Rendering;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Takes the first of a request's choices that names a layout.
 *
 * @param since gives the {@code nanoTime} before which no look at a layout's files is good enough
 */
record LayoutChooser(Layouts layouts, LongSupplier since) {
  /** A choice that stands, and its chain of layouts unless it is for none. */
  record Verdict(Choice choice, @Nullable Chain chain) {}

  /** Why a request gets no layout whatever its page holds, or null if that is not so. */
  @Nullable String ruledOut(Configuration rules, PageRequest request) {
    if (rules.excludes(request.path())) {
      return Configuration.EXCLUDED;
    }
    List<Choice> choices = rules.beforePage(request);
    // A rule that waits for the page holds up those below it.
    Verdict verdict =
        choices.isEmpty()
            ? null
            : select(
                choices.stream().takeWhile(choice -> choice.has() == null).toList(),
                selector -> false);
    return verdict != null && verdict.chain() == null ? verdict.choice().reason() : null;
  }

  /** Takes the layout that the page names, and a test of what selectors it has matches of. */
  Verdict choose(
      Configuration rules, PageRequest request, @Nullable String named, Predicate<String> page) {
    Verdict verdict = select(rules.beforePage(request), page);
    if (verdict == null) {
      verdict = select(Configuration.inJava(request), page);
    }
    if (verdict == null) {
      verdict = select(rules.afterPage(request, named), page);
    }
    if (verdict == null) {
      verdict = select(List.of(rules.defaultFor(request)), page);
    }
    if (verdict == null) {
      throw new IllegalStateException("The last choice is the default, which always exists.");
    }
    return verdict;
  }

  /** Runs the parts of a chain that run per request. */
  Rendering render(Chain chain, PageRequest request) throws IOException {
    return chain.render(request, since.getAsLong());
  }

  private @Nullable Verdict select(List<Choice> choices, Predicate<String> page) {
    for (Choice choice : choices) {
      if (!choice.standsFor(page)) {
        continue;
      }
      if (choice.layout().equals(Choice.NONE)) {
        return new Verdict(choice, null);
      }
      Optional<Chain> chain = layouts.find(choice.layout(), since.getAsLong());
      if (chain.isPresent()) {
        return new Verdict(choice, chain.get());
      }
    }
    return null;
  }
}
