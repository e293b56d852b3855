package io.slipcover.internal.merge;

import io.slipcover.internal.config.Framing;
import io.slipcover.internal.config.Navigation;
import io.slipcover.internal.config.PageRequest;
import io.slipcover.internal.encoding.Encoding;
import io.slipcover.internal.layout.Layout;
import io.slipcover.internal.scan.PageHead;
import io.slipcover.internal.xslt.RequestMap;
import io.slipcover.internal.xslt.Stylesheet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import net.sf.saxon.s9api.QName;
import net.sf.saxon.s9api.XdmAtomicValue;
import net.sf.saxon.s9api.XdmEmptySequence;
import net.sf.saxon.s9api.XdmValue;
import org.jspecify.annotations.Nullable;

/** What a merge depends on besides the page and the layouts. */
public final class Surroundings {
  private static final QName ENCODING = parameter("encoding");
  private static final QName FOLDER = parameter("folder");
  private static final QName HOST = parameter("host");
  private static final QName FRAMING = parameter("framing");
  private static final QName SHEET_FILES = parameter("sheet-files");

  /**
   * What belongs to one visitor. The stylesheet only copies these, so a plan has a gap for each.
   */
  enum Personal {
    SCRIPT_NONCE,
    STYLE_NONCE,
    SESSION,
    ADDRESS,
    QUERY;

    static final List<Personal> ALL = List.of(values());

    static final List<QName> PARAMETERS =
        ALL.stream()
            .map(value -> parameter(value.name().toLowerCase(Locale.ROOT).replace('_', '-')))
            .toList();

    int bit(boolean given) {
      return given ? 1 << ALL.indexOf(this) : 0;
    }
  }

  /**
   * What the stylesheet may look at, and so a plan is kept by.
   *
   * @param root the URL of the application's root, without its closing slash
   * @param folder the URL that the page's relative URLs start from, or nothing if it is not needed
   * @param sheetFiles whether adapted stylesheets are files, since no filter will serve them
   * @param given a bit for each {@link Personal} value that there is, by its place among them
   */
  record Shared(
      Encoding encoding,
      String root,
      String folder,
      @Nullable String host,
      Framing framing,
      boolean sheetFiles,
      int given) {
    /** The stylesheet's parameters, with whatever stands for each personal value. */
    Map<QName, XdmValue> parameters(IntFunction<@Nullable String> personal) {
      Map<QName, XdmValue> parameters = new HashMap<>();
      put(parameters, ENCODING, encoding.name());
      parameters.put(Stylesheet.ROOT, new XdmAtomicValue(root + "/"));
      put(parameters, FOLDER, folder);
      put(parameters, HOST, host);
      put(parameters, FRAMING, framing.name().toLowerCase(Locale.ROOT));
      parameters.put(SHEET_FILES, new XdmAtomicValue(sheetFiles));
      for (int i = 0; i < Personal.ALL.size(); i++) {
        put(
            parameters,
            Personal.PARAMETERS.get(i),
            (given >> i & 1) == 0 ? null : personal.apply(i));
      }

      return parameters;
    }

    int weight() {
      return 2 * (root.length() + folder.length() + (host == null ? 0 : host.length()));
    }

    private static void put(Map<QName, XdmValue> parameters, QName name, @Nullable String value) {
      parameters.put(
          name, value == null ? XdmEmptySequence.getInstance() : new XdmAtomicValue(value));
    }
  }

  final PageRequest request;
  final PageHead page;
  final Navigation navigation;
  final Encoding encoding;
  private final String root;
  private final @Nullable String scriptNonce;
  private final @Nullable String styleNonce;

  /**
   * The root is the application's path as the browser sees it, and the encoding is the result's.
   */
  public Surroundings(PageRequest request, PageHead page, String root, Encoding encoding) {
    this.request = request;
    navigation = request.navigation();
    this.page = page;
    this.root = root;
    this.encoding = encoding;
    List<ContentPolicy> policies = ContentPolicy.of(navigation, page, false);
    scriptNonce = ContentPolicy.nonce(policies, "script");
    styleNonce = ContentPolicy.nonce(policies, "style");
  }

  private Surroundings(Surroundings others, PageHead page) {
    request = others.request;
    navigation = others.navigation;
    this.page = page;
    root = others.root;
    encoding = others.encoding;
    scriptNonce = others.scriptNonce;
    styleNonce = others.styleNonce;
  }

  /** The same, around a page that has the same head. */
  public Surroundings of(PageHead other) {
    return new Surroundings(this, other);
  }

  /** The policy's nonce, or nothing. */
  public String nonce() {
    return scriptNonce != null ? scriptNonce : Objects.requireNonNullElse(styleNonce, "");
  }

  /**
   * The result's doctype. In an isolated layout the page keeps its own, unless it is a fragment.
   */
  String doctype(List<Layout> layouts) {
    Layout outermost = layouts.get(layouts.size() - 1);
    return outermost.isIsolated() && page.isDocument() ? page.doctype() : outermost.doctype();
  }

  Shared shared(List<Layout> layouts, boolean resolvesUrls) {
    boolean session = navigation.sessionParameter() != null;
    // The address is only worked out if a gap asks for it.
    int given =
        Personal.ADDRESS.bit(true)
            | Personal.QUERY.bit(true)
            | Personal.SESSION.bit(session)
            | Personal.SCRIPT_NONCE.bit(scriptNonce != null)
            | Personal.STYLE_NONCE.bit(styleNonce != null);
    boolean framed = false;
    for (int i = 0; i < layouts.size(); i++) {
      framed |= layouts.get(i).survey().readsFraming();
    }
    String path = request.path();
    return new Shared(
        encoding,
        root,
        resolvesUrls
            ? (request.isRelative() ? "" : root) + path.substring(0, path.lastIndexOf('/') + 1)
            : "",
        resolvesUrls || session ? navigation.host() : null,
        framed ? navigation.framing() : Framing.UNKNOWN,
        navigation.isStaticSite(),
        given);
  }

  /** The stylesheet's parameters for a result that is this visitor's alone. */
  Map<QName, XdmValue> parameters(List<Layout> layouts) {
    Map<QName, XdmValue> parameters = shared(layouts, true).parameters(this::personal);
    parameters.put(Stylesheet.REQUEST, RequestMap.of(request));
    return parameters;
  }

  /** The value at this place among the {@link Personal} ones, or nothing. */
  String personal(int place) {
    return Objects.requireNonNullElse(
        switch (Personal.ALL.get(place)) {
          case SCRIPT_NONCE -> scriptNonce;
          case STYLE_NONCE -> styleNonce;
          case SESSION -> navigation.sessionParameter();
          case ADDRESS -> address();
          case QUERY -> request.query() == null ? "" : "?" + request.query();
        },
        "");
  }

  private String address() {
    String raw = navigation.rawPath();
    String address =
        root
            + (raw != null
                ? raw
                : request.path().replace("%", "%25").replace("#", "%23").replace("?", "%3F"));
    // Two slashes at the start would name a host.
    return address.startsWith("//") || address.startsWith("/\\") ? "/." + address : address;
  }

  private static QName parameter(String name) {
    return new QName("slipcover-" + name);
  }
}
