<?xml version="1.0" encoding="UTF-8"?>
<!-- The page's body, less what moved to other slots and what the layout drops. -->
<xsl:stylesheet version="3.0"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns:map="http://www.w3.org/2005/xpath-functions/map"
    xmlns:slip="urn:slipcover"
    exclude-result-prefixes="#all">

  <!-- What data-slot-from on the body slot asks for. -->
  <xsl:variable name="slip:chosen-content" as="element()*" select="slip:selected($slip:body-slot)"/>

  <!-- The scripts in the rest of the body, which data-slot="scripts" keeps. -->
  <xsl:variable name="slip:other-scripts" as="element()*" select="
      $slip:page-body[$slip:chosen-content]//script[not(slip:is-dropped(.))]
      [not(ancestor::*[self::template or self::slip:aside or slip:is-dropped(.)])]
      except $slip:moved//script"/>
  <xsl:variable name="slip:kept-scripts" as="element()*" select="$slip:other-scripts[slip:is($slip:body-slot, 'scripts')]"/>

  <!-- The page's element with the id of the body slot. -->
  <xsl:variable name="slip:own-content" as="element()?" select="
      slip:namesakes($slip:body-slot)[empty($slip:chosen-content)]
      [not(ancestor::*[self::slip:aside or slip:is-dropped(.)])][1]"/>

  <xsl:variable name="slip:moved" as="element()*" select="$slip:fillers?*, $slip:chosen-content"/>

  <!-- The slot that each of those moves to, by the element's generated id. -->
  <xsl:variable name="slip:destinations" as="map(xs:string, element())" select="
      map:merge((($slip:chosen-content, $slip:kept-scripts) ! map:entry(generate-id(), $slip:body-slot),
                 for $slot in $slip:slots return slip:filler($slot) ! map:entry(generate-id(), $slot)))"/>

  <xsl:variable name="slip:drop-selector" as="xs:string?" select="$slip:body-slot/@data-slot-drop ! normalize-space()"/>

  <!-- An element that moves is written in its slot, and passed over where it stood. -->
  <xsl:template match="*[@id or @slip:matches or self::script][$slip:destinations(generate-id())]" priority="6">
    <xsl:param name="slip:filling" as="element()?" tunnel="yes"/>
    <xsl:if test="$slip:destinations(generate-id()) is $slip:filling">
      <xsl:next-match/>
    </xsl:if>
  </xsl:template>

  <xsl:template match="*[@slip:matches][slip:in-page(.)][slip:is-dropped(.)][not($slip:destinations(generate-id()))]" priority="5">
    <xsl:if test="$slipcover-nested">
      <slip:aside>
        <xsl:next-match/>
      </slip:aside>
    </xsl:if>
  </xsl:template>

  <!-- The page's own #content has given its attributes to the slot. Its children stay in place. -->
  <xsl:template match="*[@id][. is $slip:own-content][not(slip:stays-whole(., $slip:body-slot))]" priority="1">
    <xsl:apply-templates/>
  </xsl:template>

  <!-- What an inner layout leaves out is not shown, but an outer one's slots may draw on it. -->
  <xsl:template name="slip:set-aside">
    <xsl:param name="nodes" as="node()*"/>
    <xsl:if test="$slipcover-nested">
      <slip:aside>
        <xsl:apply-templates select="$nodes"/>
      </slip:aside>
    </xsl:if>
  </xsl:template>

  <xsl:template match="slip:aside[not($slipcover-nested)]" priority="1"/>

  <xsl:function name="slip:is-dropped" as="xs:boolean">
    <xsl:param name="element" as="element()"/>
    <xsl:sequence select="$element/@slip:matches ! tokenize(., '\n') = $slip:drop-selector"/>
  </xsl:function>

  <!-- Whether an element of the page does not reach the result. The nearest that moves or is dropped decides. -->
  <xsl:function name="slip:is-left-out" as="xs:boolean">
    <xsl:param name="element" as="element()"/>
    <xsl:sequence select="exists(
        $element/ancestor-or-self::*[
          $slip:destinations(generate-id()) or self::slip:aside or slip:is-dropped(.) or self::body and $slip:chosen-content][1]
        [not($slip:destinations(generate-id()))])"/>
  </xsl:function>
</xsl:stylesheet>
