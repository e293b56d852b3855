package io.slipcover.internal.view;

import io.slipcover.internal.encoding.Encoding;
import io.slipcover.internal.source.FilesRead;
import io.slipcover.internal.source.SourceException;
import io.slipcover.internal.source.Sources;
import io.slipcover.internal.xslt.Sandbox;
import io.slipcover.internal.xslt.Stylesheet;
import io.slipcover.internal.xslt.Xslt;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.transform.Source;
import net.sf.saxon.s9api.XmlProcessingError;
import net.sf.saxon.trans.XPathException;
import org.jspecify.annotations.Nullable;

/**
 * Compiles one view: it reads and mends the modules, and for a browser's repairs what Saxon
 * refuses.
 */
final class ViewCompiler {
  /** Saxon reports the errors of one phase at a time, and one of them for each element. */
  private static final int MAX_COMPILATIONS = 20;

  private static final Pattern ROOT =
      Pattern.compile("\\s*(/\\s*[^/|\\s]*|document-node\\(.*\\))\\s*");
  private static final Pattern JSP_LITERAL = Pattern.compile("['\"]([^'\"?#]+\\.jspx?)['\"?]");

  private final Xslt xslt;
  private final Dialect dialect;
  private final Warnings warnings;
  private final ViewSource source;
  private final FilesRead reading;
  private final ModuleMends mends;
  private final Map<String, ModuleElement> modules = new LinkedHashMap<>();
  private final Set<String> hosts = new HashSet<>();
  private final Set<String> namedJsps = new HashSet<>();

  ViewCompiler(
      Xslt xslt, Dialect dialect, Warnings warnings, ViewSource source, FilesRead reading) {
    this.xslt = xslt;
    this.dialect = dialect;
    this.warnings = warnings;
    this.source = source;
    this.reading = reading;
    mends = new ModuleMends(dialect, warnings);
  }

  /**
   * @param entryName the name of the template to start at, if there is one
   */
  View compile(String entryName, boolean outranksRootRule) {
    Stylesheet stylesheet = compileAndRepair();
    mends.extensions.report(warnings);
    boolean mayEnter =
        outranksRootRule || modules.values().stream().noneMatch(ViewCompiler::hasRootRule);
    return new View(
        stylesheet,
        mayEnter ? View.template(stylesheet, entryName) : null,
        Set.copyOf(hosts),
        Set.copyOf(namedJsps));
  }

  private Stylesheet compileAndRepair() {
    for (int compilation = 1; ; compilation++) {
      List<ModuleElement> byColumn = new ArrayList<>();
      List<XmlProcessingError> errors = new ArrayList<>();
      List<SourceException> unreadable = new ArrayList<>();
      try {
        return xslt.compile(
            source.file(), reading, name -> find(name, byColumn, unreadable), errors);
      } catch (SourceException fault) {
        if (!unreadable.isEmpty()) {
          throw unreadable.get(0);
        }
        if (dialect == Dialect.STRICT
            || compilation == MAX_COMPILATIONS
            || !(settleOutputs() || new Repairs(byColumn, warnings).apply(errors))) {
          throw fault;
        }
      }
    }
  }

  private Source find(String asked, List<ModuleElement> byColumn, List<SourceException> unreadable)
      throws XPathException {
    if (asked.startsWith(Sources.PACKAGED)) {
      return Sandbox.module(reading, asked);
    }
    try {
      String name = modules.isEmpty() || asked.equals(source.file()) ? asked : nameOf(asked);
      ModuleElement root = modules.get(name);
      return ModuleReplay.of(root == null ? load(name) : root, byColumn);
    } catch (SourceException e) {
      // Saxon would print any exception but its own, and put that at the line of the import.
      unreadable.add(e);
      throw new XPathException(e.getMessage());
    }
  }

  /** A view is compiled for all requests, so each is asked later whether the hosts are its own. */
  private String nameOf(String asked) {
    if (dialect == Dialect.STRICT) {
      return asked;
    }
    String name =
        new Site(source.context(), authority -> true)
            .nameOf(asked.replaceFirst("^/(?!/)", "app:/"), file -> reading.read(file) != null);
    String authority = Site.authorityOf(asked);
    if (authority != null && reading.read(name) == null) {
      return asked;
    }
    if (authority != null) {
      hosts.add(authority);
    }
    return name;
  }

  private ModuleElement load(String name) throws XPathException {
    ModuleElement principal = modules.get(source.file());
    String text =
        principal == null && source.text() != null
            ? source.text()
            : Encoding.decodeXml(Sandbox.read(reading, name));
    EntityFiles entities =
        new EntityFiles(
            name, text, new Site(source.context(), authority -> false), reading, file -> true);
    ModuleElement root =
        ModuleReader.read(name, text, principal == null ? source.id() : "", entities);
    entities.report(warnings);
    if (dialect == Dialect.BROWSER) {
      if (root.versionIndex() >= 0
          && !root.isVersionOne()
          && (principal == null || principal.isVersionOne())
          && VersionOne.suffices(root)) {
        root.attributes.setValue(root.versionIndex(), "1.0");
      }
      noticeJsps(root);
    }
    mends.mend(root);
    modules.put(name, root);
    return root;
  }

  private void noticeJsps(ModuleElement element) {
    String expression = element.get("select");
    if (element.isXslt() && expression.contains("document")) {
      JSP_LITERAL
          .matcher(expression)
          .results()
          .map(literal -> Site.resolve(element.file, literal.group(1)))
          .filter(Objects::nonNull)
          .forEach(namedJsps::add);
    }
    element.elements().forEach(this::noticeJsps);
  }

  private boolean settleOutputs() {
    return new OutputConflicts(this::includedBy, warnings).settle(modules.values());
  }

  private @Nullable ModuleElement includedBy(ModuleElement include) {
    String href = include.get("href");
    return modules.get(nameOf(Objects.requireNonNullElse(Site.resolve(include.file, href), href)));
  }

  private static boolean hasRootRule(ModuleElement root) {
    return root.elements().stream()
        .filter(
            child ->
                child.is("template") && child.get("mode").matches("|.*#(default|all|unnamed).*"))
        .flatMap(
            template -> Stream.of(template.get("match").replaceAll("\\[[^\\]]*]", "").split("\\|")))
        .anyMatch(ROOT.asMatchPredicate());
  }
}
