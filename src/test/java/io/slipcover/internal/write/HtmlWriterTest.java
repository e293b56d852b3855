package io.slipcover.internal.write;

import static org.assertj.core.api.Assertions.assertThat;

import io.slipcover.internal.encoding.Encoding;
import java.io.StringReader;
import javax.xml.transform.stream.StreamSource;
import net.sf.saxon.s9api.Processor;
import net.sf.saxon.s9api.SaxonApiException;
import org.junit.jupiter.api.Test;

/** Trees that no HTML parser would build, but that a merge or a stylesheet can. */
class HtmlWriterTest {
  private final Processor processor = new Processor(false);

  @Test
  void rawTextCannotEndEarlyOrStayOpen() throws SaxonApiException {
    assertThat(write("<script>'&lt;/SCRIPT>'</script>"))
        .isEqualTo("<script>'<\\/SCRIPT>'</script>");
    assertThat(write("<style>&lt;/style ></style>")).isEqualTo("<style><\\/style ></style>");
    assertThat(write("<xmp>&lt;/xmp></xmp>")).isEqualTo("<xmp>&lt;/xmp></xmp>");
    assertThat(write("<script>&lt;!--&lt;script></script>"))
        .isEqualTo("<script><!--<script>\n--></script>");
    assertThat(write("<noscript><style>&lt;/noscript></style></noscript>"))
        .isEqualTo("<noscript><style>&lt;/noscript></style></noscript>");
    assertThat(write("<textarea><!--</textarea>--></textarea>"))
        .isEqualTo("<textarea><!--&lt;/textarea>--></textarea>");
  }

  @Test
  void aCommentCannotEndEarly() throws SaxonApiException {
    assertThat(write("<p><!--><b>--></p>")).isEqualTo("<p><!-- ><b>--></p>");
  }

  @Test
  void textIsEscapedWhereTheBrowserWillReadItAsMarkup() throws SaxonApiException {
    assertThat(write("<svg><style>&lt;img></style></svg>"))
        .isEqualTo("<svg><style>&lt;img&gt;</style></svg>");
    assertThat(write("<svg><p/><style>&lt;img></style></svg>"))
        .isEqualTo("<svg></svg><p></p><style><img></style>");
  }

  @Test
  void whatTheEncodingLacksIsEscapedInTheLanguageOfItsPlace() throws SaxonApiException {
    assertThat(write("<p title='é日'>é😀<script>'é😀'</script><style>'é日a'</style></p>"))
        .isEqualTo(
            "<p title=\"é&#26085;\">é&#128512;<script>'é\\uD83D\\uDE00'</script>"
                + "<style>'é\\65e5 a'</style></p>");
  }

  @Test
  void whatABrowserClosesEarlyGetsNoSecondEndTag() throws SaxonApiException {
    assertThat(write("<li><div><li>a</li></div></li>")).isEqualTo("<li><div></div></li><li>a</li>");
    assertThat(write("<a><a>a</a></a>")).isEqualTo("<a></a><a>a</a>");
    assertThat(write("<select><input/></select>")).isEqualTo("<select></select><input>");
  }

  @Test
  void formattingGoesOnAfterABlockHasClosedIt() throws SaxonApiException {
    assertThat(write("<p><b class='x'>a<hr/>b</b></p>"))
        .isEqualTo("<p><b class=\"x\">a</b></p><hr><b class=\"x\">b</b>");
  }

  @Test
  void aCellWithoutARowLeavesTheCellAroundItOpen() throws SaxonApiException {
    assertThat(write("<table><tr><td><div><td>a</td></div></td></tr></table>"))
        .isEqualTo("<table><tr><td><div>a</div></td></tr></table>");
  }

  @Test
  void aFormInsideAnotherIsStillAForm() throws SaxonApiException {
    assertThat(write("<form id='a'><div><form><input/></form></div><input/></form>"))
        .isEqualTo("<form id=\"a\"><div></form><form><input></form></div><input form=\"a\">");
  }

  @Test
  void xhtmlIsWrittenAsHtml() throws SaxonApiException {
    assertThat(write("<h:p xmlns:h='http://www.w3.org/1999/xhtml'><h:br/><h:i/></h:p>"))
        .isEqualTo("<p><br><i></i></p>");
  }

  private String write(String xml) throws SaxonApiException {
    Encoding encoding = Encoding.forLabel("windows-1252");
    HtmlWriter writer = new HtmlWriter(encoding, "");
    processor.writeXdmValue(
        processor.newDocumentBuilder().build(new StreamSource(new StringReader(xml))), writer);
    byte[] written = writer.toBytes();
    return encoding.decode(written, 0, written.length);
  }
}
