<?xml version="1.0" encoding="UTF-8"?>
<!-- data-top-only: what is not shown in a frame of the page's own origin. -->
<xsl:stylesheet version="3.0"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns:slip="urn:slipcover"
    exclude-result-prefixes="#all">

  <!-- Where the request says that it is for such a frame, the element is left out. -->
  <xsl:function name="slip:is-framed-out" as="xs:boolean">
    <xsl:param name="element" as="element()"/>
    <xsl:sequence select="exists($element/@data-top-only) and $slipcover-framing = 'framed'"/>
  </xsl:function>

  <!-- Over plain HTTP a request does not say, so the browser has to find out. -->
  <xsl:variable name="slip:browser-finds-frame" as="xs:boolean"
      select="exists($slip:layout//@data-top-only) and $slipcover-framing = 'unknown'"/>

  <xsl:template match="@data-top-only[slip:in-layout(.)]" priority="1">
    <xsl:if test="$slip:browser-finds-frame">
      <xsl:attribute name="data-slipcover-top-only"/>
    </xsl:if>
  </xsl:template>

  <!--
    It runs at the end of the head, where only stylesheets have the mark yet. No policy blocks a
    constructed sheet, and what a layer calls important outranks the rest.
  -->
  <xsl:variable name="slip:frame-script" as="xs:string" select="normalize-space('
      if (window.frameElement) {
        const marked = &quot;[data-slipcover-top-only]&quot;, sheet = new CSSStyleSheet();
        sheet.replaceSync(`@layer { ${marked} { display: none !important } }`);
        document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
        for (const styles of document.querySelectorAll(marked)) styles.media = &quot;not all&quot;;
      }')"/>
</xsl:stylesheet>
