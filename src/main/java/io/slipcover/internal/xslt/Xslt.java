package io.slipcover.internal.xslt;

import io.slipcover.internal.source.FilesRead;
import io.slipcover.internal.source.SourceException;
import io.slipcover.internal.source.Sources;
import io.slipcover.internal.tree.Trees;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import javax.xml.transform.Source;
import javax.xml.transform.sax.SAXSource;
import net.sf.saxon.Configuration;
import net.sf.saxon.om.NamePool;
import net.sf.saxon.s9api.DocumentBuilder;
import net.sf.saxon.s9api.Processor;
import net.sf.saxon.s9api.SaxonApiException;
import net.sf.saxon.s9api.XPathExecutable;
import net.sf.saxon.s9api.XdmDestination;
import net.sf.saxon.s9api.XdmNode;
import net.sf.saxon.s9api.XmlProcessingError;
import net.sf.saxon.s9api.XsltCompiler;
import net.sf.saxon.s9api.XsltExecutable;
import net.sf.saxon.trans.XPathException;
import org.xml.sax.SAXParseException;
import org.xml.sax.ext.EntityResolver2;

/** One application's XSLT processor, which compiles each packaged stylesheet once. */
public final class Xslt {
  private static final String MASTER = Sources.PACKAGED + "master.xsl";

  private final Processor processor;
  private final Trees trees;
  private final Sources sources;
  private final Map<String, Stylesheet> packaged = new ConcurrentHashMap<>();

  /** A processor that reads only these sources. */
  public Xslt(Sources sources) {
    this(sources, new RestrictedSaxon());
  }

  private Xslt(Sources sources, RestrictedSaxon saxon) {
    this.sources = sources;
    processor = new Processor(saxon);
    trees = new Trees(processor);
    Sandbox.confine(saxon, sources, trees);
    SlipFunctions.register(processor);
  }

  /** A processor that reads other sources, and can be given this one's trees. */
  public Xslt confinedTo(Sources others) {
    RestrictedSaxon saxon = new RestrictedSaxon();
    saxon.setNamePool(names());
    saxon.setDocumentNumberAllocator(saxon().getDocumentNumberAllocator());
    return new Xslt(others, saxon);
  }

  /** Each name of an element or attribute that this processor has met. It forgets none. */
  public NamePool names() {
    return saxon().getNamePool();
  }

  /** A place for a result that may be large. */
  public static XdmDestination newTree() {
    XdmDestination tree = new XdmDestination();
    tree.setTreeModel(Trees.SMALL_AT_FIRST);
    return tree;
  }

  /** Builds trees that this processor's stylesheets can read. */
  public Trees trees() {
    return trees;
  }

  /** Saxon's settings, for adding functions and collations. */
  public Configuration saxon() {
    return processor.getUnderlyingConfiguration();
  }

  /** Reads XML data, with the DTD and the external entities that the resolver gives. */
  public XdmNode parse(String name, String xml, EntityResolver2 entities) {
    DocumentBuilder builder = processor.newDocumentBuilder();
    builder.setTreeModel(Trees.SMALL_AT_FIRST);
    try {
      return builder.build(source(name, xml, entities));
    } catch (SaxonApiException e) {
      Throwable cause = e;
      while (!(cause instanceof SAXParseException) && cause.getCause() != null) {
        cause = cause.getCause();
      }
      throw malformed(name, cause);
    }
  }

  /** A parser's complaint, in the file that it is about: the named one, or one of its entities. */
  public static SourceException malformed(String name, Throwable complaint) {
    String problem = "This is not well-formed XML. " + complaint.getMessage();
    if (complaint instanceof SAXParseException located) {
      String uri = located.getSystemId();
      return new SourceException(
          uri == null ? name : Sandbox.nameOf(uri), located.getLineNumber(), problem);
    }
    return new SourceException(name, 0, problem);
  }

  /** XML whose tree will count against the quota. */
  public Source source(String name, String xml, EntityResolver2 entities) {
    return new SAXSource(new MeteredParser(names(), entities), Sandbox.input(name, xml));
  }

  /** Compiles an expression for this processor's trees. */
  public XPathExecutable compileXPath(String expression) throws SaxonApiException {
    return processor.newXPathCompiler().compile(expression);
  }

  /** The master with the templates that survey a layout, so that one compilation serves both. */
  public Stylesheet master() {
    return packaged(Sources.PACKAGED + "survey.xsl");
  }

  /** One of the stylesheets in the jar. */
  public Stylesheet packaged(String file) {
    return packaged.computeIfAbsent(file, absent -> compile(file, new FilesRead(sources)));
  }

  /** Gives the modules of a stylesheet by the names that they are asked for. */
  @FunctionalInterface
  public interface ModuleFinder {
    Source find(String name) throws XPathException;
  }

  public Stylesheet compile(String file, FilesRead reading) {
    return compile(file, reading, name -> Sandbox.module(reading, name), new ArrayList<>());
  }

  /**
   * Compiles modules that need not be as their files have them. Each error is added to the list.
   */
  public Stylesheet compile(
      String file, FilesRead reading, ModuleFinder finder, List<XmlProcessingError> errors) {
    boolean isUsers = !file.startsWith(Sources.PACKAGED);
    Set<String> modules = new LinkedHashSet<>(Set.of(file));
    XsltCompiler compiler = processor.newXsltCompiler();
    compiler.setErrorList(errors);

    compiler.setResourceResolver(
        request -> {
          String module = Sandbox.nameOf(request.uri);
          modules.add(module);
          return finder.find(module);
        });
    try {
      XsltExecutable executable = compiler.compile(finder.find(file));
      return new Stylesheet(
          file,
          executable,
          isUsers,
          modules.contains(MASTER),
          DeclaredReads.of(modules, reading),
          new UsersRules(executable));
    } catch (SaxonApiException | XPathException e) {
      throw errors.stream()
          .filter(error -> !error.isWarning())
          .findFirst()
          .map(error -> fault(file, error))
          .orElseGet(() -> new SourceException(file, 0, String.valueOf(e.getMessage())));
    }
  }

  private static SourceException fault(String file, XmlProcessingError error) {
    String module = error.getModuleUri();
    return new SourceException(
        module == null ? file : Sandbox.nameOf(module),
        error.getLocation() == null ? 0 : error.getLocation().getLineNumber(),
        error.getMessage());
  }
}
