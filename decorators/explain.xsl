<?xml version="1.0" encoding="UTF-8"?>
<!-- The merge's decisions about one page and one layout, in words. -->
<xsl:stylesheet version="3.0"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns:slip="urn:slipcover"
    exclude-result-prefixes="#all">

  <xsl:import href="master.xsl"/>

  <xsl:template name="slip:explain" as="xs:string*">
    <xsl:variable name="title" as="xs:string" select="slip:title($slip:page)"/>
    <xsl:sequence select="
        'title: ' || (if ($title) then 'the page''s, ' || slip:quoted($title) else 'the layout''s'),
        ($slip:body-slot | $slip:slots | $slip:layout//*[@data-slot-text])
          ! (slip:label(.) || ': ' || slip:source(.)),
        $slip:overriding ! ('the page''s value wins: ' || slip:setting(.)),
        ($slip:loaded-by-layout, $slip:loaded-by-page) ! ('loaded once: ' || (@src, @href)[1]),
        outermost(key('slip:selected', $slip:drop-selector, $slip:page) except $slip:moved)
          [not(ancestor::slip:aside)] ! ('dropped: ' || slip:label(.)),
        $slip:chosen-content ! 'dropped: the rest of the body'"/>
  </xsl:template>

  <xsl:function name="slip:source" as="xs:string">
    <xsl:param name="slot" as="element()"/>
    <xsl:sequence select="$slot ! (
        if (not(slip:is-written(.)) or slip:is-unwanted(.)) then 'left out'
        else if (@data-slot-text and slip:text-for(.)) then 'the text ' || slip:quoted(slip:text-for(.))
        else if (. is $slip:body-slot) then 'the page''s ' || ($slip:chosen-content ! slip:label(.), 'body')[1]
        else if (slip:filler(.)) then 'the page''s ' || slip:label(slip:filler(.))
        else 'the layout''s own content')"/>
  </xsl:function>

  <!-- An element as a CSS selector would name it. -->
  <xsl:function name="slip:label" as="xs:string">
    <xsl:param name="element" as="element()"/>
    <xsl:sequence select="
        local-name($element) || ($element/@id ! ('#' || .), string-join(tokenize($element/@class) ! ('.' || .)))[1]"/>
  </xsl:function>

  <xsl:function name="slip:quoted" as="xs:string">
    <xsl:param name="text" as="xs:string"/>
    <xsl:sequence select="'&quot;' || $text || '&quot;'"/>
  </xsl:function>
</xsl:stylesheet>
