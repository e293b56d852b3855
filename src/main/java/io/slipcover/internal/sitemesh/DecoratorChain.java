package io.slipcover.internal.sitemesh;

import io.slipcover.internal.config.Choice;
import io.slipcover.internal.config.Configuration;
import io.slipcover.internal.config.PageRequest;
import io.slipcover.internal.encoding.Encoding;
import io.slipcover.internal.engine.Engine;
import io.slipcover.internal.engine.Outcome;
import io.slipcover.internal.engine.SourcePage;
import io.slipcover.internal.scan.Outline.Span;
import io.slipcover.internal.sitemesh.config.Decorator;
import io.slipcover.internal.sitemesh.config.DecoratorRequest;
import io.slipcover.internal.sitemesh.config.DecoratorRules;
import io.slipcover.internal.sitemesh.markup.Markup;
import io.slipcover.internal.sitemesh.markup.MarkupEncoder;
import io.slipcover.internal.sitemesh.markup.PageParts;
import io.slipcover.internal.sitemesh.markup.TextAllowance;
import io.slipcover.internal.write.Output;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The way of one page through SiteMesh's decorators, plain layouts, or both. */
record DecoratorChain(
    Engine engine, DecoratorRules rules, DecoratorRequest call, PageRequest request) {
  /** Decorates a page. A failure is logged and returned, never thrown. */
  Outcome apply(byte[] data, int length, String type, @Nullable String charset) {
    return engine.guarded(request, length, own -> decorate(own, data, length, type, charset));
  }

  private Outcome decorate(
      Configuration own, byte[] data, int length, String type, @Nullable String charset)
      throws IOException {
    Predicate<String> has =
        selector -> new SourcePage(request, data, length, charset).test(selector);
    if (own.overrulesPage(request, has)) {
      return engine.decorateByOwnRules(request, data, length, charset);
    }
    TextAllowance memory = new TextAllowance(request.memory());
    Encoding encoding = Encoding.ofPage(data, length, charset, request.formEncoding());
    Encoding written = encoding.forOutput();
    Markup source = MarkupEncoder.decode(data, length, encoding, memory);
    PageParts page = rules.read(source, call, memory);
    DecoratorRules.Selection selection = select(page);
    if (selection.byPath() && own.hasRuleFor(request, has)) {
      return byOwnRules(request, page.text, written, memory);
    }
    if (selection.chain().isEmpty() && page.text.readsTheSameAs(source)) {
      return new Outcome.Skipped(reason(selection));
    }
    DecoratorRules.Applied latest = new DecoratorRules.Applied(page, page.text);
    for (Decorator decorator : selection.chain()) {
      page = latest.page() != null ? latest.page() : rules.read(latest.text(), call, memory);
      if (decorator.kind() != Decorator.FileKind.PLAIN) {
        latest = rules.apply(decorator, page, call);
        continue;
      }
      // SiteMesh's rules chose the layout, and by them a fragment is a page.
      Markup text = page.isFragment() ? latest.text().after("<html>", memory) : latest.text();
      Outcome outcome =
          byOwnRules(request.about(Map.of(), decorator.layoutName()), text, written, memory);
      if (!(outcome instanceof Outcome.Decorated done)) {
        return outcome;
      }
      memory.bytes(done.output().length());
      byte[] merged = done.output().toByteArray();
      latest =
          new DecoratorRules.Applied(
              null, MarkupEncoder.decode(merged, merged.length, written, memory));
    }
    return encode(latest.text(), encoding, type, charset == null, reason(selection), memory);
  }

  private DecoratorRules.Selection select(PageParts page) {
    String name = request.navigation().chosenLayout();
    List<Decorator> chosen =
        name == null ? null : name.equals(Choice.NONE) ? List.of() : rules.named(name, call);
    return chosen != null
        ? new DecoratorRules.Selection(chosen, Choice.HOOK, false)
        : rules.select(page, call, request.refused());
  }

  private Outcome byOwnRules(
      PageRequest asked, Markup text, Encoding encoding, TextAllowance memory) {
    Span bytes = MarkupEncoder.encode(text, encoding, memory);
    return engine.decorateByOwnRules(asked, bytes.data(), bytes.to(), encoding.name());
  }

  /**
   * Forms submit in the encoding of the response. That is the page's, unless under SiteMesh it was
   * the decorator's: one that it declared, or its meta when no header says otherwise.
   */
  private Outcome encode(
      Markup text,
      Encoding ofPage,
      String type,
      boolean undeclared,
      String reason,
      TextAllowance memory) {
    String label = call.decoratorCharset();
    Encoding declared = label == null ? null : Encoding.forLabel(label);
    Encoding encoding = (declared != null ? declared : ofPage).forOutput();
    Span bytes = MarkupEncoder.encode(text, encoding, memory);
    if (declared == null && undeclared) {
      Encoding told = Encoding.ofPage(bytes.data(), bytes.to(), null, encoding.name()).forOutput();
      bytes = told == encoding ? bytes : MarkupEncoder.encode(text, told, memory);
      encoding = told;
    }
    return new Outcome.Decorated(new Output(List.of(bytes)), type, encoding.name(), reason);
  }

  private static String reason(DecoratorRules.Selection selection) {
    StringJoiner paths = new StringJoiner(", ", "decorator ", "").setEmptyValue("no decorator");
    selection.chain().forEach(decorator -> paths.add(decorator.path()));
    return paths + ", by " + selection.reason();
  }
}
