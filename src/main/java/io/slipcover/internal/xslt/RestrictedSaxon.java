package io.slipcover.internal.xslt;

import java.io.InputStream;
import java.util.List;
import java.util.stream.IntStream;
import net.sf.saxon.Configuration;
import net.sf.saxon.event.PipelineConfiguration;
import net.sf.saxon.functions.FunctionLibrary;
import net.sf.saxon.lib.Feature;
import net.sf.saxon.lib.IDynamicLoader;
import net.sf.saxon.lib.Logger;
import net.sf.saxon.om.AttributeMap;
import net.sf.saxon.om.NamespaceMap;
import net.sf.saxon.om.NodeInfo;
import net.sf.saxon.om.NodeName;
import net.sf.saxon.om.StructuredQName;
import net.sf.saxon.s9api.Location;
import net.sf.saxon.style.Compilation;
import net.sf.saxon.style.DataElement;
import net.sf.saxon.style.StyleNodeFactory;
import net.sf.saxon.style.XSLResultDocument;
import net.sf.saxon.trans.SymbolicName;
import net.sf.saxon.trans.UncheckedXPathException;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.tree.linked.ElementImpl;
import net.sf.saxon.type.SchemaType;
import org.jspecify.annotations.Nullable;
import org.xml.sax.XMLReader;

/** Saxon with only the {@link Vocabulary}, with our XML parser, and with no way to load a class. */
final class RestrictedSaxon extends Configuration {
  private static final int MAX_ARITY = 9;
  private static final StackWalker CALLERS =
      StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

  RestrictedSaxon() {
    setDynamicLoader(new NoClasses());
  }

  /**
   * Saxon asks this of each call and reference in any expression, static or not, and in {@code
   * function-lookup} and {@code function-available}. A stylesheet's own functions are not built in.
   */
  @Override
  public boolean isDisabledFunction(StructuredQName name) {
    return !Vocabulary.ALLOWED.contains(name)
        && builtInFunctions().stream().anyMatch(library -> binds(library, name));
  }

  /** The libraries of stylesheets, of static expressions and of XPath, and the extensions. */
  private List<FunctionLibrary> builtInFunctions() {
    return List.of(
        getXSLTFunctionSet(30),
        getUseWhenFunctionLibrary(30),
        getXPathFunctionSet(31),
        getBuiltInExtensionLibraryList(31));
  }

  private static boolean binds(FunctionLibrary library, StructuredQName name) {
    return IntStream.rangeClosed(0, MAX_ARITY)
        .anyMatch(arity -> library.isAvailable(new SymbolicName.F(name, arity), null, 31));
  }

  @Override
  public StyleNodeFactory makeStyleNodeFactory(Compilation compilation) {
    return new StyleNodeFactory(this, compilation) {
      @Override
      public ElementImpl makeElementNode(
          NodeInfo parent,
          NodeName name,
          SchemaType type,
          boolean nilled,
          AttributeMap attributes,
          NamespaceMap namespaces,
          PipelineConfiguration pipe,
          Location location,
          int sequence) {
        if (!(parent instanceof DataElement)
            && !Vocabulary.ALLOWED.contains(name.getStructuredQName())
            && isElementAvailable(name.getNamespaceUri(), name.getLocalPart(), false)) {
          throw new UncheckedXPathException(
              new XPathException(
                  name.getDisplayName() + " is not allowed.", "XTSE0010", location.saveLocation()));
        }
        return super.makeElementNode(
            parent, name, type, nilled, attributes, namespaces, pipe, location, sequence);
      }
    };
  }

  /** One switch hides system properties and the environment, and forbids xsl:result-document. */
  @Override
  public boolean getBooleanProperty(Feature<Boolean> feature) {
    return feature.equals(Feature.ALLOW_EXTERNAL_FUNCTIONS)
        ? CALLERS.getCallerClass() == XSLResultDocument.class
        : super.getBooleanProperty(feature);
  }

  @Override
  public XMLReader getSourceParser() {
    return new MeteredParser(getNamePool(), null);
  }

  @Override
  public synchronized XMLReader getStyleParser() {
    return getSourceParser();
  }

  // Saxon strips a parser of its guards on the way into the pool, so none goes there.
  @Override
  public synchronized void reuseSourceParser(XMLReader parser) {}

  @Override
  public synchronized void reuseStyleParser(XMLReader parser) {}

  /** An output method or a collation can name a class. */
  private static final class NoClasses implements IDynamicLoader {
    @Override
    public void setClassLoader(ClassLoader loader) {}

    @Override
    public Class<?> getClass(String name, Logger trace, ClassLoader loader) throws XPathException {
      throw refusal(name);
    }

    @Override
    public Object getInstance(String name, ClassLoader loader) throws XPathException {
      throw refusal(name);
    }

    @Override
    public Object getInstance(String name, Logger trace, ClassLoader loader) throws XPathException {
      throw refusal(name);
    }

    @Override
    public @Nullable InputStream getResourceAsStream(String name) {
      return null;
    }

    private static XPathException refusal(String name) {
      return new XPathException("A stylesheet may not load the class " + name + ".");
    }
  }
}
