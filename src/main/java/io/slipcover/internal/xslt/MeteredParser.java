package io.slipcover.internal.xslt;

import io.slipcover.internal.OverLimitException;
import io.slipcover.internal.source.XmlParser;
import java.io.IOException;
import java.io.StringReader;
import java.util.HashSet;
import java.util.Set;
import net.sf.saxon.om.NamePool;
import net.sf.saxon.om.NamespaceUri;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.ext.DefaultHandler2;
import org.xml.sax.ext.EntityResolver2;
import org.xml.sax.helpers.XMLFilterImpl;

/**
 * The {@link XmlParser} for one document that becomes a tree. It counts the tree against the {@link
 * Quota} before each node is added. The weights are peaks, reached while an array is being doubled.
 */
final class MeteredParser extends XMLFilterImpl implements EntityResolver2 {
  private static final int BYTES_PER_CHARACTER = 8;
  private static final int BYTES_PER_NODE = 25;
  private static final int BYTES_PER_ATTRIBUTE = 40;
  private static final int BYTES_PER_NAME = 400;

  /** Saxon keeps each namespace for as long as its classes are loaded. */
  private static final Set<String> NAMESPACES = new HashSet<>();

  private static long namespaceBytesLeft = 8 << 20;

  private final NamePool names;
  private final @Nullable EntityResolver2 files;
  private final Quota quota = Quota.current();
  private final Set<String> entityFiles = new HashSet<>();

  /** That of the document and of its entity files, each taken once. */
  private long length;

  private long repeated;
  private long claimedExpansion;
  private int prefixesInScope;
  private boolean inText;

  MeteredParser(NamePool names, @Nullable EntityResolver2 files) {
    this.names = names;
    this.files = files;
    try {
      setParent(files == null ? XmlParser.reader() : XmlParser.reader(files));
    } catch (SAXException e) {
      throw new IllegalStateException(e);
    }
    setErrorHandler(getParent().getErrorHandler());
    setEntityResolver(getParent().getEntityResolver());
  }

  @Override
  public void parse(InputSource input) throws SAXException, IOException {
    allowFor(claimText(input));
    setProperty(
        "http://xml.org/sax/properties/declaration-handler",
        new DefaultHandler2() {
          @Override
          public void internalEntityDecl(String name, String value) {
            claimExpansion();
          }
        });
    super.parse(input);
  }

  @Override
  public @Nullable InputSource getExternalSubset(String name, @Nullable String base) {
    return null;
  }

  @Override
  public InputSource resolveEntity(
      @Nullable String name, @Nullable String publicId, @Nullable String base, String url)
      throws SAXException, IOException {
    if (files == null) {
      return resolveEntity(publicId, url);
    }
    InputSource file = files.resolveEntity(name, publicId, base, url);
    long size = claimText(file);
    if (entityFiles.add(String.valueOf(file.getSystemId()))) {
      allowFor(size);
      claimExpansion();
    } else {
      // The parser does not count a file of declarations.
      repeated += size;
      if (repeated > maxExpansion()) {
        throw new SAXException("Its entity files are repeated too often.");
      }
    }
    return file;
  }

  private long claimText(InputSource input) throws SAXException, IOException {
    // Given only a URI, a parser would fetch it.
    if (!(input.getCharacterStream() instanceof StringReader text)) {
      throw new SAXException(input.getSystemId() + " is not a file of the application.");
    }
    long size = text.skip(Long.MAX_VALUE);
    text.reset();
    quota.claim(size * BYTES_PER_CHARACTER);
    return size;
  }

  private void allowFor(long more) throws SAXException {
    length += more;
    setProperty(XmlParser.EXPANSION_LIMIT, String.valueOf(maxExpansion()));
  }

  /** The parser counts each escaped character as an expansion too. */
  private long maxExpansion() {
    return Math.min(100_000 + 10 * length, XmlParser.MAX_EXPANSION + length / 4);
  }

  /** An attribute is expanded before any event tells of it, so the most is claimed beforehand. */
  private void claimExpansion() {
    quota.claim((maxExpansion() - claimedExpansion) * BYTES_PER_CHARACTER);
    claimedExpansion = maxExpansion();
  }

  /** An application's DTD must not take away white space that stylesheets count on. */
  @Override
  public void ignorableWhitespace(char[] text, int start, int count) throws SAXException {
    if (entityFiles.isEmpty()) {
      super.ignorableWhitespace(text, start, count);
    } else {
      characters(text, start, count);
    }
  }

  @Override
  public void startPrefixMapping(String prefix, String uri) throws SAXException {
    if (!admits(uri)) {
      throw quota.stop(
          new OverLimitException("XML data has brought too many different namespaces"));
    }
    // Each declaration copies those that are in scope.
    quota.claim(BYTES_PER_NAME + 8L * ++prefixesInScope);
    super.startPrefixMapping(prefix, uri);
  }

  @Override
  public void endPrefixMapping(String prefix) throws SAXException {
    prefixesInScope--;
    super.endPrefixMapping(prefix);
  }

  @Override
  public void startElement(String uri, String local, String qualified, Attributes attributes)
      throws SAXException {
    inText = false;
    long bytes = BYTES_PER_NODE + bytesOfName(uri, local);
    for (int i = 0; i < attributes.getLength(); i++) {
      bytes += BYTES_PER_ATTRIBUTE + bytesOfName(attributes.getURI(i), attributes.getLocalName(i));
    }
    quota.claim(bytes);
    super.startElement(uri, local, qualified, attributes);
  }

  @Override
  public void endElement(String uri, String local, String qualified) throws SAXException {
    inText = false;
    super.endElement(uri, local, qualified);
  }

  @Override
  public void characters(char[] text, int start, int count) throws SAXException {
    if (!inText) {
      inText = true;
      quota.claim(BYTES_PER_NODE);
    }
    super.characters(text, start, count);
  }

  @Override
  public void processingInstruction(String target, String data) throws SAXException {
    inText = false;
    quota.claim(BYTES_PER_NODE + bytesOfName("", target));
    super.processingInstruction(target, data);
  }

  private long bytesOfName(String uri, String local) {
    return names.getFingerprint(NamespaceUri.of(uri), local) == -1 ? BYTES_PER_NAME : 0;
  }

  private static synchronized boolean admits(String namespace) {
    if (!NAMESPACES.contains(namespace)) {
      long bytes = 200 + 4L * namespace.length();
      if (bytes > namespaceBytesLeft) {
        return false;
      }
      namespaceBytesLeft -= bytes;
      NAMESPACES.add(namespace);
    }
    return true;
  }
}
