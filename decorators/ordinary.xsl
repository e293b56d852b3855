<?xml version="1.0" encoding="UTF-8"?>
<!--
  Most of a page is only copied. These rules outrank all the others, so that such a node meets one cheap
  test, and what no rule could match is copied whole. A user's rules outrank these in turn.
-->
<xsl:stylesheet version="3.0"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns:map="http://www.w3.org/2005/xpath-functions/map"
    xmlns:slip="urn:slipcover"
    exclude-result-prefixes="#all">

  <!-- What a user's rules can match: the names of elements, of attributes after an @, or * for any node. -->
  <xsl:param name="slipcover-overridden" as="xs:string*"/>

  <!-- The page's elements that the other modules do more with than copy. A new rule for the page needs a word here. -->
  <xsl:variable name="slip:special" as="element()*" select="
      $slip:moved, $slip:kept-scripts, $slip:own-content, $slip:loaded-elsewhere?*,
      $slip:drop-selector ! key('slip:selected', ., $slip:page), $slip:page//slip:aside"/>

  <!-- By their generated ids: true for those, and false for the others that hold what some rule may match. -->
  <xsl:variable name="slip:visited" as="map(xs:string, xs:boolean)">
    <xsl:variable name="attributes" as="xs:string*" select="$slipcover-overridden[starts-with(., '@')] ! substring(., 2)"/>
    <xsl:variable name="overridden" as="node()*" select="
        $slip:page[exists($slipcover-overridden)]/descendant::*[local-name() = $slipcover-overridden],
        $slip:page[exists($attributes)]/descendant::*/@*[local-name() = $attributes]"/>
    <xsl:sequence select="map:merge((
        $slip:special ! map:entry(generate-id(), true()),
        ($slip:special, $overridden)/ancestor::* ! map:entry(generate-id(), false())))"/>
  </xsl:variable>

  <xsl:variable name="slip:any-overridden" as="xs:boolean" select="$slipcover-overridden = '*'"/>

  <!-- A stylesheet that includes the master, and does not import it, has rules that these would hide. -->
  <xsl:variable name="slip:ordinary-page" as="document-node()?" select="$slip:page[not($slipcover-overridden = '=')]"/>

  <xsl:template match="*[root() is $slip:ordinary-page]" priority="10">
    <xsl:variable name="special" as="xs:boolean?" select="$slip:visited(generate-id())"/>
    <xsl:choose>
      <xsl:when test="$special">
        <xsl:next-match/>
      </xsl:when>
      <xsl:when test="exists($special) or $slip:any-overridden">
        <xsl:copy>
          <xsl:apply-templates select="@*, node()"/>
        </xsl:copy>
      </xsl:when>
      <xsl:otherwise>
        <xsl:copy-of select="."/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="text()[root() is $slip:ordinary-page] | @*[root() is $slip:ordinary-page][name() != 'id']" priority="10">
    <xsl:copy/>
  </xsl:template>
</xsl:stylesheet>
