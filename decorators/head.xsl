<?xml version="1.0" encoding="UTF-8"?>
<!-- The head: one title, one charset, and nothing said twice. -->
<xsl:stylesheet version="3.0"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns:map="http://www.w3.org/2005/xpath-functions/map"
    xmlns:slip="urn:slipcover"
    exclude-result-prefixes="#all">

  <xsl:variable name="slip:layout-head" as="element()?" select="$slip:layout/html/head"/>
  <xsl:variable name="slip:page-head" as="element()?" select="$slip:page/html/head"/>

  <xsl:variable name="slip:head-slot" as="element()?" select="$slip:layout-head/template[slip:is(., 'head')][1]"/>

  <!--
    The layout's head, with the page's at its end or in its slot. The charset comes first, where
    browsers look for it.
  -->
  <xsl:template match="head[. is $slip:layout-head]" priority="1">
    <xsl:copy>
      <xsl:sequence select="slip:merged-attributes(., $slip:page-head)"/>
      <meta charset="{$slipcover-encoding}"/>
      <xsl:apply-templates select="node()[not(self::meta[slip:declares-charset(.)])]"/>
      <xsl:if test="empty($slip:head-slot)">
        <xsl:call-template name="slip:page-head"/>
      </xsl:if>
      <xsl:sequence select="$slip:frame-script[$slip:browser-finds-frame] ! slip:script(.)"/>
    </xsl:copy>
  </xsl:template>

  <xsl:template match="template[. is $slip:head-slot]" name="slip:page-head" priority="5">
    <xsl:if test="empty($slip:layout-head/title) and $slip:page-title">
      <title><xsl:value-of select="$slip:page-title"/></title>
    </xsl:if>
    <xsl:apply-templates select="
        $slip:page-head/node()[not(self::meta[slip:declares-charset(.)])]
        except ($slip:page-head/title[1], $slip:overriding)"/>
  </xsl:template>

  <xsl:function name="slip:declares-charset" as="xs:boolean">
    <xsl:param name="meta" as="element(meta)"/>
    <xsl:sequence select="exists($meta[@charset or lower-case(@http-equiv) = 'content-type'])"/>
  </xsl:function>

  <!-- The title -->

  <!-- What data-title has before, between and after the places for the page's. -->
  <xsl:param name="slip:around-title" as="xs:string*" select="
      for $title in $slip:layout-head/title[1]
      return tokenize(($title/@data-title, '{page}')[1], '{page}', 'q') ! replace(., '{layout}', normalize-space($title), 'q')"/>

  <xsl:variable name="slip:page-title" as="xs:string" select="slip:title($slip:page)"/>

  <xsl:template match="head[. is $slip:layout-head]/title[1][$slip:page-title]" priority="1">
    <xsl:copy>
      <xsl:apply-templates select="@*"/>
      <xsl:value-of select="string-join($slip:around-title, $slip:page-title)"/>
    </xsl:copy>
  </xsl:template>

  <!-- A document's title is its first HTML title, wherever that is. SVG has its own namespace. -->
  <xsl:function name="slip:title" as="xs:string">
    <xsl:param name="document" as="document-node()"/>
    <xsl:sequence select="normalize-space($document/descendant::title[not(ancestor::template)][1])"/>
  </xsl:function>

  <!-- Settings: a meta with a name, the canonical link and the base. The page's value wins. -->

  <xsl:param name="slip:layout-settings" as="map(xs:string, element()+)" select="slip:settings($slip:layout-head)"/>
  <xsl:variable name="slip:page-settings" as="map(xs:string, element()+)" select="slip:settings($slip:page-head)"/>

  <xsl:variable name="slip:shared-settings" as="xs:string*" select="map:keys($slip:layout-settings)[$slip:page-settings(.)]"/>
  <xsl:variable name="slip:overriding" as="element()*" select="($slip:shared-settings ! $slip:page-settings(.)[1])/."/>

  <xsl:template match="head[. is $slip:layout-head]/*[slip:setting(.) ! $slip:page-settings(.)]" priority="1">
    <xsl:if test=". is $slip:layout-settings(slip:setting(.))[1]">
      <xsl:apply-templates select="$slip:page-settings(slip:setting(.))[1]"/>
    </xsl:if>
  </xsl:template>

  <xsl:function name="slip:settings" as="map(xs:string, element()+)">
    <xsl:param name="head" as="element()?"/>
    <xsl:map>
      <xsl:for-each-group select="$head/(base | link | meta)" group-by="slip:setting(.)">
        <xsl:map-entry key="current-grouping-key()" select="current-group()"/>
      </xsl:for-each-group>
    </xsl:map>
  </xsl:function>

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
</xsl:stylesheet>
