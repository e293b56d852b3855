package io.slipcover.internal.xslt;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Field;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import net.sf.saxon.functions.FunctionLibrary;
import net.sf.saxon.functions.FunctionLibraryList;
import net.sf.saxon.functions.registry.BuiltInFunctionSet;
import net.sf.saxon.om.NamespaceUri;
import net.sf.saxon.om.StandardNames;
import net.sf.saxon.om.StructuredQName;
import net.sf.saxon.s9api.HostLanguage;
import net.sf.saxon.style.Compilation;
import net.sf.saxon.style.StyleNodeFactory;
import net.sf.saxon.style.StylesheetPackage;
import net.sf.saxon.style.UseWhenStaticContext;
import net.sf.saxon.sxpath.IndependentContext;
import org.junit.jupiter.api.Test;

/**
 * These fail when a new Saxon brings something that no one has classed. Read what it does, and put
 * it in vocabulary.txt or in the list here.
 */
class VocabularyTest {
  private static final Set<StructuredQName> REFUSED =
      Set.of(
          // It starts another processor, with a configuration of its own.
          NamespaceUri.FN.qName("transform"),
          // XQuery has its own ways to bind functions and to fetch modules.
          NamespaceUri.FN.qName("load-xquery-module"),
          // It opens its URI without asking the resolver.
          NamespaceUri.SAXON.qName("doc"),
          // These load schemas and packages, or are XSLT 4.0.
          NamespaceUri.XSLT.qName("import-schema"),
          NamespaceUri.XSLT.qName("use-package"),
          NamespaceUri.XSLT.qName("accept"),
          NamespaceUri.XSLT.qName("override"),
          NamespaceUri.XSLT.qName("item-type"));

  private final RestrictedSaxon saxon = new RestrictedSaxon();
  private final Compilation compilation =
      new Compilation(saxon, saxon.getDefaultXsltCompilerInfo());

  @Test
  void eachFunctionAndElementIsAllowedOrRefused() throws Exception {
    Set<StructuredQName> known = functions();
    StyleNodeFactory elements = saxon.makeStyleNodeFactory(compilation);
    for (Field field : StandardNames.class.getFields()) {
      if (field.getType() == int.class && field.getName().matches("(XSL|SAXON)_.*")) {
        StructuredQName name = StandardNames.getStructuredQName(field.getInt(null));
        if (name.getLocalPart() != null
            && elements.isElementAvailable(name.getNamespaceUri(), name.getLocalPart(), false)) {
          known.add(name);
        }
      }
    }
    assertThat(known.stream().map(StructuredQName::getEQName))
        .containsExactlyInAnyOrderElementsOf(
            Stream.concat(Vocabulary.ALLOWED.stream(), REFUSED.stream())
                .map(StructuredQName::getEQName)
                .toList());
  }

  @Test
  void justTheAllowedFunctionsAreEnabled() throws Exception {
    assertThat(functions())
        .allMatch(name -> saxon.isDisabledFunction(name) == REFUSED.contains(name));
  }

  /** These bind only constructors, and what a stylesheet or Slipcover defines. */
  @Test
  void thereIsNoNewKindOfLibrary() {
    assertThat(
            libraries()
                .filter(library -> !(library instanceof BuiltInFunctionSet))
                .map(library -> library.getClass().getSimpleName()))
        .containsOnly(
            "ConstructorFunctionLibrary",
            "IntegratedFunctionLibrary",
            "StylesheetFunctionLibrary",
            "XQueryFunctionLibrary",
            "XSLOriginalLibrary");
  }

  private Set<StructuredQName> functions() throws ReflectiveOperationException {
    Field table = BuiltInFunctionSet.class.getDeclaredField("functionTable");
    table.setAccessible(true);
    Set<StructuredQName> names = new HashSet<>();
    for (FunctionLibrary library :
        libraries().filter(BuiltInFunctionSet.class::isInstance).toList()) {
      ((Map<?, ?>) table.get(library))
          .values()
          .forEach(entry -> names.add(((BuiltInFunctionSet.Entry) entry).name));
    }
    return names;
  }

  /** What Saxon binds in a stylesheet, in a static expression and in XPath. */
  private Stream<FunctionLibrary> libraries() {
    StylesheetPackage stylesheet = saxon.makeStylesheetPackage();
    stylesheet.setHostLanguage(HostLanguage.XSLT, 30);
    stylesheet.createFunctionLibrary();
    compilation.setMinimalPackageData();
    return flatten(
        List.of(
            stylesheet.getFunctionLibrary(),
            new UseWhenStaticContext(compilation, null).getFunctionLibrary(),
            new IndependentContext(saxon).getFunctionLibrary()));
  }

  private static Stream<FunctionLibrary> flatten(List<FunctionLibrary> libraries) {
    return libraries.stream()
        .flatMap(
            library ->
                library instanceof FunctionLibraryList list
                    ? flatten(list.getLibraryList())
                    : Stream.of(library));
  }
}
