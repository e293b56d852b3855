<?xml version="1.0" encoding="UTF-8"?>
<!-- The head: one title, one charset, and nothing said twice. -->
<xsl:stylesheet version="3.0"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema"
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
      <xsl:apply-templates select="node()[not(slip:declares-charset(.))]"/>
      <xsl:if test="empty($slip:head-slot)">
        <xsl:call-template name="slip:page-head"/>
      </xsl:if>
      <xsl:sequence select="$slip:frame-script[$slip:browser-finds-frame] ! slip:script(.)"/>
    </xsl:copy>
  </xsl:template>

  <xsl:template match="template[. is $slip:head-slot]" name="slip:page-head" priority="5">
    <xsl:if test="empty($slip:layout-head/title) and slip:title($slip:page)">
      <title><xsl:value-of select="slip:title($slip:page)"/></title>
    </xsl:if>
    <xsl:apply-templates select="
        $slip:page-head/node()[not(slip:declares-charset(.))]
        except ($slip:page-head/title[1], $slip:overriding)"/>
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
</xsl:stylesheet>
