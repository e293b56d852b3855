<?xml version="1.0" encoding="UTF-8"?>
<!-- Attributes that the layout and the page both give to one element. -->
<xsl:stylesheet version="3.0"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns:slip="urn:slipcover"
    exclude-result-prefixes="#all">

  <xsl:template match="html[slip:in-layout(.)]">
    <xsl:copy>
      <xsl:sequence select="slip:merged-attributes(., $slip:page/html)"/>
      <xsl:apply-templates/>
    </xsl:copy>
  </xsl:template>

  <xsl:template match="body[slip:in-layout(.)]">
    <xsl:copy>
      <xsl:sequence select="slip:merged-attributes(., $slip:page-body)"/>
      <xsl:apply-templates/>
    </xsl:copy>
  </xsl:template>

  <!-- Elements of the layout that may need an attribute in order to work beside this page. -->
  <xsl:template match="(a | area | form | *:script | *:style | link)[slip:in-layout(.)][slip:added-attributes(.)]" priority="0.25">
    <xsl:copy>
      <xsl:apply-templates select="@*"/>
      <xsl:sequence select="slip:added-attributes(.)"/>
      <xsl:apply-templates/>
    </xsl:copy>
  </xsl:template>

  <xsl:function name="slip:added-attributes" as="attribute()*">
    <xsl:param name="element" as="element()"/>
    <xsl:for-each select="slip:nonce-for($element)">
      <xsl:attribute name="nonce" select="."/>
    </xsl:for-each>
    <xsl:for-each select="slip:target-for($element)">
      <xsl:attribute name="target" select="."/>
    </xsl:for-each>
  </xsl:function>

  <!-- The layout's instructions are not for the browser. In a page they are plain attributes. -->
  <xsl:template priority="1" match="
      (@data-slot | @data-slot-from | @data-slot-drop | @data-slot-text | @data-include | title/@data-title)
      [slip:in-layout(.)]"/>

  <!-- An element that stays whole would repeat its slot's id, so one of the two gives it up. -->
  <xsl:template match="@id[slip:in-page(.)][slip:yields-id(..)]" priority="1"/>

  <xsl:function name="slip:yields-id" as="xs:boolean">
    <xsl:param name="element" as="element()"/>
    <xsl:sequence select="
        exists(($slip:destinations(generate-id($element)), $slip:body-slot[$element is $slip:own-content])
               [@id = $element/@id][slip:stays-whole($element, .)][not(slip:is-scripted($element))]
               [not(slip:is(., 'unwrap') or slip:is(., 'replace') and slip:can-replace($element, .))])"/>
  </xsl:function>

  <xsl:function name="slip:slot-attributes" as="attribute()*">
    <xsl:param name="slot" as="element()"/>
    <xsl:param name="filler" as="element()?"/>
    <xsl:variable name="whole" as="xs:boolean" select="slip:stays-whole($filler, $slot)"/>
    <xsl:sequence select="
        slip:merged-attributes($slot, ($slip:page-body[$slot/self::body], $filler[not($whole or slip:is($slot, 'all'))]))
        [not(name() = 'id' and $whole and slip:is-scripted($filler) and . = $filler/@id)]"/>
  </xsl:function>

  <xsl:function name="slip:merged-attributes" as="attribute()*">
    <xsl:param name="of-layout" as="element()"/>
    <xsl:param name="of-page" as="element()*"/>
    <!-- A slot that is filled by selector keeps its own id: the layout's CSS depends on it. -->
    <xsl:variable name="taken" as="attribute()*"
        select="$of-page/@*[not(self::attribute(slip:matches) or self::attribute(id) and $of-layout[@id][not(self::html | self::body)])]"/>
    <xsl:variable name="attributes" as="attribute()*">
      <xsl:apply-templates select="$of-layout/@*, $taken"/>
      <xsl:sequence select="slip:added-attributes($of-layout)[not($of-page/@href)]"/>
    </xsl:variable>
    <xsl:for-each-group select="$attributes" group-by="name()">
      <xsl:choose>
        <xsl:when test="count(current-group()) = 1">
          <xsl:sequence select="."/>
        </xsl:when>
        <xsl:when test="name() = 'class'">
          <xsl:attribute name="class" select="distinct-values(current-group() ! tokenize(.))"/>
        </xsl:when>
        <xsl:when test="name() = 'style' or matches(name(), '^on[a-z]+$')">
          <xsl:attribute name="{name()}" separator="; "
              select="current-group()[position() lt last()] ! slip:statement(.), current-group()[last()]"/>
        </xsl:when>
        <xsl:otherwise>
          <xsl:sequence select="current-group()[last()]"/>
        </xsl:otherwise>
      </xsl:choose>
    </xsl:for-each-group>
  </xsl:function>

  <!-- Code or declarations that others can follow. A return or a comment must not swallow them. -->
  <xsl:function name="slip:statement" as="xs:string">
    <xsl:param name="attribute" as="attribute()"/>
    <xsl:sequence select="
        if (name($attribute) != 'style' and matches($attribute, 'return|//'))
        then '(function () {' || $attribute || '&#10;}).call(this)'
        else replace($attribute, '[;\s]+$', '')"/>
  </xsl:function>
</xsl:stylesheet>
