<?xml version="1.0" encoding="UTF-8"?>
<!-- The head: one title, one charset, and nothing said or loaded twice. -->
<xsl:stylesheet version="3.0"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns:map="http://www.w3.org/2005/xpath-functions/map"
    xmlns:slip="urn:slipcover"
    exclude-result-prefixes="#all">

  <xsl:variable name="slip:layout-head" as="element()?" select="$slip:layout/html/head"/>
  <xsl:variable name="slip:page-head" as="element()?" select="$slip:page/html/head"/>

  <!-- The layout's head, then the page's. The charset comes first, where browsers look for it. -->
  <xsl:template match="head[. is $slip:layout-head]" priority="1">
    <xsl:copy>
      <xsl:sequence select="slip:merged-attributes(., $slip:page-head)"/>
      <meta charset="{$slipcover-encoding}"/>
      <xsl:apply-templates select="node()[not(slip:declares-charset(.))]"/>
      <xsl:if test="empty(title) and slip:title($slip:page)">
        <title><xsl:value-of select="slip:title($slip:page)"/></title>
      </xsl:if>
      <xsl:apply-templates select="
          $slip:page-head/node()[not(slip:declares-charset(.))]
          except ($slip:page-head/title[1], $slip:overriding)"/>
    </xsl:copy>
  </xsl:template>

  <xsl:function name="slip:declares-charset" as="xs:boolean">
    <xsl:param name="node" as="node()"/>
    <xsl:sequence select="exists($node/self::meta[@charset or lower-case(@http-equiv) = 'content-type'])"/>
  </xsl:function>

  <!-- The title -->

  <xsl:template match="head[. is $slip:layout-head]/title[1][slip:title($slip:page)]" priority="1">
    <xsl:variable name="layout-title" as="xs:string" select="normalize-space()"/>
    <xsl:copy>
      <xsl:apply-templates select="@*"/>
      <xsl:value-of separator="">
        <xsl:analyze-string select="(@data-title, '{page}')[1]" regex="\{{(page|layout)\}}">
          <xsl:matching-substring>
            <xsl:sequence select="if (. = '{page}') then slip:title($slip:page) else $layout-title"/>
          </xsl:matching-substring>
          <xsl:non-matching-substring>
            <xsl:sequence select="."/>
          </xsl:non-matching-substring>
        </xsl:analyze-string>
      </xsl:value-of>
    </xsl:copy>
  </xsl:template>

  <!-- A document's title is its first HTML title, wherever that is. SVG has its own namespace. -->
  <xsl:function name="slip:title" as="xs:string">
    <xsl:param name="document" as="document-node()"/>
    <xsl:sequence select="normalize-space($document/descendant::title[not(ancestor::template)][1])"/>
  </xsl:function>

  <!-- Settings: a meta with a name, the canonical link and the base. The page's value wins. -->

  <xsl:key name="slip:setting" match="head/*" use="slip:setting(.)"/>

  <xsl:variable name="slip:overriding" as="element()*"
      select="$slip:layout-head/*/key('slip:setting', slip:setting(.), $slip:page)[1]"/>

  <xsl:template match="head[. is $slip:layout-head]/*[key('slip:setting', slip:setting(.), $slip:page)]" priority="1">
    <xsl:if test=". is key('slip:setting', slip:setting(.))[1]">
      <xsl:apply-templates select="key('slip:setting', slip:setting(.), $slip:page)[1]"/>
    </xsl:if>
  </xsl:template>

  <!-- A layout names the layout that it nests in, which is no business of the browser's. -->
  <xsl:template match="meta[slip:in-layout(.)][lower-case(@name) = 'decorator']" priority="2"/>

  <xsl:function name="slip:setting" as="xs:string?">
    <xsl:param name="element" as="element()"/>
    <xsl:sequence select="$element ! (
        if (self::base) then 'base'
        else if (self::link[contains-token(lower-case(@rel), 'canonical')]) then 'canonical'
        else self::meta[not(slip:declares-charset(.))][not(lower-case(@name) = 'decorator')]
             ! (@name, @property, @http-equiv)[1] ! (name() || '=' || lower-case(.)))"/>
  </xsl:function>

  <!-- Stylesheets and scripts that both sides load -->

  <xsl:variable name="slip:layout-loaders" as="element()*" select="slip:loaders($slip:layout)"/>

  <!--
    A script that the layout loads after the page's content would come too late for the page's
    own scripts. That one loads at the page's place; any other at the layout's.
  -->
  <xsl:variable name="slip:late-scripts" as="element()*"
      select="$slip:layout-loaders[self::script][. >> $slip:body-slot]"/>

  <xsl:variable name="slip:page-loaders" as="element()*"
      select="if ($slip:layout-loaders) then slip:loaders($slip:page) else ()"/>

  <xsl:variable name="slip:loaded-by-layout" as="element()*" select="
      let $urls := slip:set(($slip:layout-loaders except $slip:late-scripts)[slip:is-written(.)] ! slip:loaded-url(.))
      return $slip:page-loaders[$urls(slip:loaded-url(.))]"/>

  <xsl:variable name="slip:loaded-by-page" as="element()*" select="
      let $urls := slip:set($slip:page-loaders[not(slip:is-left-out(.))] ! slip:loaded-url(.))
      return $slip:late-scripts[$urls(slip:loaded-url(.))]"/>

  <xsl:variable name="slip:loaded-elsewhere" as="map(xs:string, xs:boolean)"
      select="slip:set(($slip:loaded-by-layout, $slip:loaded-by-page) ! generate-id())"/>

  <xsl:template match="(script | link)[$slip:loaded-elsewhere(generate-id())]" priority="3"/>

  <!-- Searching a sequence once for each element would take quadratic time. -->
  <xsl:function name="slip:set" as="map(xs:string, xs:boolean)">
    <xsl:param name="members" as="xs:string*"/>
    <xsl:sequence select="map:merge($members ! map:entry(., true()))"/>
  </xsl:function>

  <xsl:function name="slip:loaders" as="element()*">
    <xsl:param name="document" as="document-node()"/>
    <xsl:sequence select="
        ($document//script[@src] | $document//link[@href][contains-token(lower-case(@rel), 'stylesheet')])
        [not(ancestor::template | ancestor::noscript)]"/>
  </xsl:function>

  <!-- What a loader loads. A stylesheet for print is not the same load as one for the screen. -->
  <xsl:function name="slip:loaded-url" as="xs:string">
    <xsl:param name="loader" as="element()"/>
    <xsl:sequence select="
        slip:absolute-url(($loader/self::script/@src, $loader/@href)[1])
        || ' ' || lower-case(normalize-space($loader/@media))[. != 'all']"/>
  </xsl:function>
</xsl:stylesheet>
