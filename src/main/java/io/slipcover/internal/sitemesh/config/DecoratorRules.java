package io.slipcover.internal.sitemesh.config;

import io.slipcover.internal.sitemesh.markup.Markup;
import io.slipcover.internal.sitemesh.markup.PageExtractor;
import io.slipcover.internal.sitemesh.markup.PageParts;
import io.slipcover.internal.sitemesh.markup.TextAllowance;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One version of SiteMesh, as an application configured it. */
public sealed interface DecoratorRules permits SiteMesh2Rules, SiteMesh3Rules {
  /** The media types that are decorated, in lower case. */
  Set<String> types();

  /** The request headers that the choice of a decorator depends on. */
  List<String> consultedHeaders();

  /** The paths of the decorators that the configuration names. */
  Set<String> configured();

  /** What is read of a page besides its usual parts. */
  Set<PageExtractor.Extra> extras();

  boolean excludes(DecoratorRequest.Route route);

  /** Why a response is left alone whatever it holds, or null if that is not so. */
  @Nullable String ruledOut(DecoratorRequest call, int status, boolean errorDispatch);

  PageParts read(Markup text, DecoratorRequest call, TextAllowance memory) throws IOException;

  /** A refusal gets no decorator from a mapping that singles out the refused path. */
  Selection select(PageParts page, DecoratorRequest call, boolean refused);

  /** The decorators that a name stands for, which may be none. An unknown name gives null. */
  @Nullable List<Decorator> named(String name, DecoratorRequest call);

  /** A page in one of SiteMesh's decorators. */
  Applied apply(Decorator decorator, PageParts page, DecoratorRequest call) throws IOException;

  /** A decorator's result: as the next in a chain sees it, and as it is sent. */
  record Applied(@Nullable PageParts page, Markup text) {}

  /**
   * The decorators for a page, innermost first. There may be none.
   *
   * @param byPath whether nothing in the page or the request had a say
   */
  record Selection(List<Decorator> chain, String reason, boolean byPath) {
    static final Selection UNMAPPED = new Selection(List.of(), "no mapping", true);
  }
}
