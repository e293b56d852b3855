<?xml version="1.0" encoding="UTF-8"?>
<!--
  Most of a page is only copied, and most of a layout is the same around every page. These rules outrank
  all the others, so that such a node meets one cheap test, and what no other rule could match is copied
  whole. A user's rules outrank these in turn.
-->
<xsl:stylesheet version="3.0"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns:map="http://www.w3.org/2005/xpath-functions/map"
    xmlns:slip="urn:slipcover"
    exclude-result-prefixes="#all">

  <!-- Gives the nodes of a document that a user's rules may match, or the document if that could be any. -->
  <xsl:param name="slipcover-matchable" as="function(*)?"/>
  <xsl:variable name="slip:matchable" as="node()*" select="
      for $finder in $slipcover-matchable return ($slip:page, $slip:layout) ! $finder(.)"/>

  <!-- False for a stylesheet that redefines a name of the master's, or includes it, so that these rules would hide its own. -->
  <xsl:param name="slipcover-outranked" as="xs:boolean" select="false()"/>

  <!-- For each layout of the chain, what slip:settle has made of its elements, by their generated ids. -->
  <xsl:param name="slipcover-settled" as="map(xs:string, element())*"/>

  <!--
    The page's elements that the other modules do more with than copy, and the layout's that do not come out
    as they were settled. A new rule for the page needs a word here.
  -->
  <xsl:variable name="slip:special" as="element()*" select="
      $slip:moved, $slip:kept-scripts, $slip:own-content, $slip:loaded-elsewhere?*,
      $slip:drop-selector ! $slip:by-selector(.), $slip:page//slip:aside,
      $slip:slots[slip:filler(.)], $slip:shared-settings ! $slip:layout-settings(.),
      $slip:layout[$slipcover-script-nonce or $slipcover-style-nonce]//(*:script | *:style | link)"/>

  <!-- By their generated ids: true for those, and false for the others that hold what some rule may match. -->
  <xsl:variable name="slip:visited" as="map(xs:string, xs:boolean)" select="map:merge((
      $slip:special ! map:entry(generate-id(), true()),
      ($slip:special, $slip:matchable)/ancestor::* ! map:entry(generate-id(), false())))"/>

  <xsl:variable name="slip:all-matchable" as="xs:boolean" select="exists($slip:matchable[self::document-node()])"/>
  <xsl:variable name="slip:ordinary-page" as="document-node()?" select="$slip:page[$slipcover-outranked]"/>

  <xsl:template match="*[root() is $slip:ordinary-page]" priority="10">
    <xsl:variable name="special" as="xs:boolean?" select="$slip:visited(generate-id())"/>
    <xsl:choose>
      <xsl:when test="$special">
        <xsl:next-match/>
      </xsl:when>
      <xsl:when test="exists($special) or $slip:all-matchable">
        <xsl:copy>
          <xsl:apply-templates select="@*, node()"/>
        </xsl:copy>
      </xsl:when>
      <xsl:otherwise>
        <xsl:copy-of select="."/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="text()[root() is $slip:ordinary-page] | @*[root() is $slip:ordinary-page][not(self::attribute(id))]" priority="10">
    <xsl:copy/>
  </xsl:template>

  <!-- A page's base and a session's id change the layout's links. -->
  <xsl:variable name="slip:settled" as="map(xs:string, element())*" select="
      if ($slipcover-outranked and not($slip:all-matchable or $slip:page-bases or $slipcover-session))
      then $slipcover-settled else ()"/>

  <xsl:template match="*[$slip:settled?(generate-id())][empty($slip:visited(generate-id()))]" priority="9">
    <xsl:copy-of select="$slip:settled?(generate-id())"/>
  </xsl:template>
</xsl:stylesheet>
