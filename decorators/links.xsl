<?xml version="1.0" encoding="UTF-8"?>
<!-- The layout's links and forms, which must lead where they say under the page's base, and keep the visitor's session. -->
<xsl:stylesheet version="3.0"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns:svg="http://www.w3.org/2000/svg"
    xmlns:slip="urn:slipcover"
    exclude-result-prefixes="#all">

  <!-- A document has the first of each, wherever that stands. An isolated layout is written before the body is known. -->
  <xsl:variable name="slip:page-bases" as="element()*" select="
      $slip:page//base[parent::head or not($slip:isolated)][not(slip:is-left-out(.))][not(ancestor::template)]"/>
  <xsl:variable name="slip:page-base" as="attribute()?" select="($slip:page-bases/@href)[1]"/>

  <xsl:template match="((a | area | svg:a)/@href | (form/@action | @formaction | iframe/@src)[normalize-space()])[slip:in-layout(.)]" priority="0.75">
    <xsl:attribute name="{name()}" select="slip:link-url(.)"/>
  </xsl:template>

  <xsl:function name="slip:link-url" as="xs:string">
    <xsl:param name="given" as="xs:string"/>
    <xsl:variable name="url" as="xs:string" select="slip:rooted-url($given)"/>
    <xsl:variable name="start" as="xs:string" select="substring(normalize-space($url), 1, 1)"/>
    <xsl:variable name="path" as="xs:string" select="replace($url, '[?#].*', '', 's')"/>
    <xsl:sequence select="
        if ($slip:page-base and $start = ('', '#', '?'))
          then $slipcover-address || $slipcover-query[$start != '?'] || replace($url, '^\s+', '')
        else if ($slipcover-session and slip:is-in-application($path))
          then $path || $slipcover-session || substring-after($url, $path)
        else $url"/>
  </xsl:function>

  <!-- Whether a path is sure to lead into the application, and has no session id yet. -->
  <xsl:function name="slip:is-in-application" as="xs:boolean">
    <xsl:param name="path" as="xs:string"/>
    <xsl:variable name="base" as="xs:string" select="normalize-space(($slip:page-base, $slip:layout//base/@href)[1])"/>
    <xsl:sequence select="
        starts-with($path, $slipcover-root) and not(matches($path, '^//|[;\\\t\n\r]|/(\.|%2e){2}(/|$)', 'i'))
        and (slip:has-own-host($base) or not(matches($base, '^([^/?#]*:|[/\\] ?[/\\])')))"/>
  </xsl:function>

  <xsl:function name="slip:has-own-host" as="xs:boolean">
    <xsl:param name="url" as="xs:string"/>
    <xsl:sequence select="
        some $host in $slipcover-host satisfies
        matches($url, '^(https?:)?//[^/?#@\\]+(/|$)', 'i')
        and count(distinct-values(($host, tokenize($url, '/')[3]) ! replace(lower-case(.), ':(80|443)$', ''))) = 1"/>
  </xsl:function>

  <!-- The target that keeps a link or a form of the layout in its window, if the page's base would not. -->
  <xsl:function name="slip:target-for" as="xs:string?">
    <xsl:param name="element" as="element()"/>
    <xsl:sequence select="
        $element[self::form or (self::a | self::area)/@href][not(@target)][$slip:page-bases/@target]
        ! ($slip:layout//base/@target ! string(), '_self')[1]"/>
  </xsl:function>
</xsl:stylesheet>
