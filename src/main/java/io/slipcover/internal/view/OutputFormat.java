package io.slipcover.internal.view;

import io.slipcover.internal.encoding.Encoding;
import io.slipcover.internal.html.Doctypes;
import java.util.Locale;
import java.util.Objects;
import java.util.Properties;
import java.util.regex.Pattern;
import net.sf.saxon.serialize.SerializationProperties;

/** What a view's {@code xsl:output} or {@code xsl:result-document} says. */
record OutputFormat(SerializationProperties properties) {
  static final String HTML = "text/html";

  private static final Pattern MEDIA_TYPE = Pattern.compile("[\\w.+-]+/[\\w.+-]+");

  /** Empty if none is given. */
  String method() {
    return get("method");
  }

  /** The media type without its parameters, or this one if none is given. */
  String typeOr(String usual) {
    String type = get("media-type").replaceFirst("(?s);.*", "").strip().toLowerCase(Locale.ROOT);
    return MEDIA_TYPE.matcher(type).matches() ? type : usual;
  }

  boolean saysHtml() {
    return method().equals("xhtml") || typeOr("").matches("text/html|application/xhtml\\+xml");
  }

  boolean saysOtherThanHtml() {
    return !saysHtml() && !typeOr("").isEmpty();
  }

  Encoding pageEncoding() {
    return Objects.requireNonNullElse(Encoding.forLabel(get("encoding")), Encoding.UTF_8)
        .forOutput();
  }

  /** With a doctype, a fragment too is a page. */
  String doctype() {
    return Doctypes.write("html", get("doctype-public"), get("doctype-system"));
  }

  /** These properties, for XML in UTF-8. Indenting would change the text of XHTML. */
  SerializationProperties asXml(boolean isXhtml) {
    Properties xml = new Properties(properties.getProperties());
    xml.setProperty("method", "xml");
    xml.setProperty("version", "1.0");
    xml.setProperty("encoding", "UTF-8");
    if (isXhtml) {
      xml.setProperty("indent", "no");
      xml.setProperty("omit-xml-declaration", "no");
    }
    return new SerializationProperties(xml, properties.getCharacterMapIndex());
  }

  private String get(String name) {
    return Objects.requireNonNullElse(properties.getProperty(name), "");
  }
}
