package io.slipcover.internal.engine;

import io.slipcover.internal.config.Choice;
import io.slipcover.internal.config.Configuration;
import io.slipcover.internal.config.PageRequest;
import io.slipcover.internal.layout.Chain;
import io.slipcover.internal.layout.Layout;
import io.slipcover.internal.layout.Layouts;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Takes the first of a request's choices that names a layout.
 *
 * @param since gives the {@code nanoTime} before which no look at a layout's files is good enough
 */
record Chooser(Layouts layouts, LongSupplier since) {
  /** The layouts for a request whose page has this meta, innermost first. There may be none. */
  record Wrapping(@Nullable String metaDecorator, List<Layout> layouts, String reason) {}

  /** A choice that stands: a chain of layouts, or none. */
  private record Selection(String reason, @Nullable Chain chain) {}

  /** Why a request gets no layout whatever its page holds, or null if that is not so. */
  @Nullable String refusal(Configuration rules, PageRequest request) {
    Selection selection = select(rules.beforePage(request));
    return selection != null && selection.chain() == null ? selection.reason() : null;
  }

  /** Chooses the layouts, and runs those of their parts that run per request. */
  Wrapping wrapping(Configuration rules, PageRequest request, @Nullable String metaDecorator)
      throws IOException {
    Selection selection = select(rules.beforePage(request));
    if (selection == null) {
      selection = select(rules.afterPage(request, metaDecorator));
    }
    if (selection == null) {
      throw new IllegalStateException("The last choice is the default, which always exists.");
    }
    Chain chain = selection.chain();
    List<Layout> rendered = chain == null ? List.of() : chain.render(request);
    return new Wrapping(metaDecorator, rendered, selection.reason());
  }

  private @Nullable Selection select(List<Choice> choices) {
    for (Choice choice : choices) {
      if (choice.layout().equals(Layouts.NONE)) {
        return new Selection(choice.reason(), null);
      }
      Optional<Chain> chain = layouts.find(choice.layout(), since.getAsLong());
      if (chain.isPresent()) {
        return new Selection(choice.reason(), chain.get());
      }
    }
    return null;
  }
}
