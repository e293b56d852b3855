package io.slipcover.internal.source;

import java.io.StringReader;
import java.util.List;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;
import org.xml.sax.ext.EntityResolver2;
import org.xml.sax.helpers.DefaultHandler;

/** The one way that XML is parsed. */
public final class XmlParser {
  /** The property that limits the characters that all of a document's entities expand to. */
  public static final String EXPANSION_LIMIT = "jdk.xml.totalEntitySizeLimit";

  /** The JDK's own limit lets one attribute fill a small heap. */
  public static final int MAX_EXPANSION = 4_000_000;

  private static final List<String> EXTERNAL =
      List.of(
          "http://xml.org/sax/features/external-general-entities",
          "http://xml.org/sax/features/external-parameter-entities",
          "http://apache.org/xml/features/nonvalidating/load-external-dtd");

  private XmlParser() {}

  /**
   * A parser whose DTDs and external entities are what this resolver gives, which is never null.
   */
  public static XMLReader reader(EntityResolver2 files) throws SAXException {
    XMLReader reader = reader();
    for (String feature : EXTERNAL) {
      reader.setFeature(feature, true);
    }
    reader.setEntityResolver(files);
    return reader;
  }

  /** A parser that fetches no DTD or external entity, and limits the expansion of the others. */
  public static XMLReader reader() throws SAXException {
    try {
      SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
      factory.setNamespaceAware(true);
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      for (String feature : EXTERNAL) {
        factory.setFeature(feature, false);
      }
      XMLReader reader = factory.newSAXParser().getXMLReader();
      reader.setProperty(EXPANSION_LIMIT, String.valueOf(MAX_EXPANSION));
      // For a caller that turns on validation, which overrides the features above.
      reader.setEntityResolver((publicId, systemId) -> new InputSource(new StringReader("")));
      reader.setErrorHandler(new DefaultHandler());
      return reader;
    } catch (ParserConfigurationException e) {
      throw new SAXException(e);
    }
  }
}
