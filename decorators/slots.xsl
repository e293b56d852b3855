<?xml version="1.0" encoding="UTF-8"?>
<!-- The layout's slots: which elements they are, and what fills them. -->
<xsl:stylesheet version="3.0"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns:map="http://www.w3.org/2005/xpath-functions/map"
    xmlns:slip="urn:slipcover"
    exclude-result-prefixes="#all">

  <xsl:variable name="slip:page-body" as="element()?" select="$slip:page/html/body"/>

  <xsl:param name="slip:body-slot" as="element()?" select="
      let $candidates := $slip:layout/html/body/descendant-or-self::*[slip:can-hold-content(.)]
      return ($candidates[slip:is(., 'body')],
              ($candidates[@id = 'content'], $candidates[self::main])[not(slip:is(., 'keep'))])[1]"/>

  <xsl:param name="slip:slots" as="element()*" select="
      $slip:layout/html/body//*[@id or @data-slot-from][slip:can-hold-content(.)][not(slip:is(., 'keep'))]
      [not($slip:isolated) or @data-slot-from and slip:holds(.) = 'flow']
      except $slip:body-slot/ancestor-or-self::*"/>

  <xsl:param name="slip:slot-ids" as="map(xs:string, xs:boolean)"
      select="map:merge(($slip:slots, $slip:body-slot)[not($slip:isolated)]/@id[. != ''] ! map:entry(string(), true()))"/>

  <!-- The page's elements that have one of those. A key would test all its elements. -->
  <xsl:variable name="slip:by-id" as="map(xs:string, element()+)">
    <xsl:map>
      <xsl:for-each-group select="$slip:page//@id[$slip:slot-ids(string())]" group-by="string()">
        <xsl:map-entry key="string()" select="current-group() ! .."/>
      </xsl:for-each-group>
    </xsl:map>
  </xsl:variable>

  <!-- The same by the layout's CSS selectors. The page's reader lists, one a line, those that an element matches. -->
  <xsl:variable name="slip:by-selector" as="map(xs:string, element()+)">
    <xsl:map>
      <xsl:for-each-group select="$slip:page//@slip:matches" group-by="tokenize(., '\n')">
        <xsl:map-entry key="current-grouping-key()" select="current-group() ! .."/>
      </xsl:for-each-group>
    </xsl:map>
  </xsl:variable>

  <!--
    What each slot takes from the page, by the slot's generated id. An element fills one slot,
    the first to ask. Filling a slot displaces the slots within it, so those take nothing.
  -->
  <xsl:variable name="slip:fillers" as="map(xs:string, element()+)">
    <xsl:iterate select="$slip:slots">
      <xsl:param name="fillers" as="map(xs:string, element()+)" select="map {}"/>
      <xsl:param name="taken" as="map(xs:string, xs:boolean)" select="map {}"/>
      <xsl:on-completion select="$fillers"/>
      <xsl:variable name="filler" as="element()*" select="slip:candidates(.)[not($taken(generate-id()))]"/>
      <xsl:if test="
          $filler and not(ancestor::*[slip:loses-content(., $fillers)] or ancestor-or-self::*[slip:is-framed-out(.)])">
        <xsl:next-iteration>
          <xsl:with-param name="fillers" select="map:put($fillers, generate-id(), $filler)"/>
          <xsl:with-param name="taken" select="fold-left($filler, $taken, function ($all, $one) { map:put($all, generate-id($one), true()) })"/>
        </xsl:next-iteration>
      </xsl:if>
    </xsl:iterate>
  </xsl:variable>

  <!-- A slot that the page fills. -->
  <xsl:template match="*[@id or @data-slot-from][slip:filler(.)]" priority="1">
    <xsl:call-template name="slip:fill">
      <xsl:with-param name="filler" select="slip:filler(.)"/>
    </xsl:call-template>
  </xsl:template>

  <!-- The body slot gets what is left of the page's body. -->
  <xsl:template match="*[. is $slip:body-slot]" priority="2">
    <xsl:choose>
      <xsl:when test="$slip:chosen-content">
        <xsl:call-template name="slip:fill">
          <xsl:with-param name="filler" select="$slip:chosen-content"/>
          <xsl:with-param name="beside" select="$slip:kept-scripts"/>
        </xsl:call-template>
        <xsl:call-template name="slip:set-aside">
          <xsl:with-param name="nodes" select="$slip:page-body/node()"/>
        </xsl:call-template>
      </xsl:when>
      <xsl:otherwise>
        <xsl:call-template name="slip:fill">
          <xsl:with-param name="filler" select="$slip:own-content"/>
          <xsl:with-param name="content" select="$slip:page-body/node()"/>
        </xsl:call-template>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- An optional slot that the page does not fill leaves no trace, nor does what is not for frames. -->
  <xsl:template match="*[@data-slot or @data-top-only][slip:in-layout(.)][slip:is-unwanted(.)]" priority="4"/>

  <!-- An anchor without its tags, around the layout's own content. -->
  <xsl:template match="*[@data-slot][slip:in-layout(.)][slip:is(., 'unwrap')]">
    <xsl:apply-templates/>
  </xsl:template>

  <!-- An element whose text is one of the page's values. -->
  <xsl:template match="*[@data-slot-text][slip:in-layout(.)][slip:text-for(.)]" priority="3">
    <xsl:variable name="text" as="text()">
      <xsl:value-of select="slip:text-for(.)"/>
    </xsl:variable>
    <xsl:call-template name="slip:fill">
      <xsl:with-param name="filler" select="()"/>
      <xsl:with-param name="content" select="$text"/>
    </xsl:call-template>
  </xsl:template>

  <!-- Writes the slot that is the context item, with the page's content in it. -->
  <xsl:template name="slip:fill">
    <xsl:context-item as="element()" use="required"/>
    <xsl:param name="filler" as="element()*"/>
    <xsl:param name="beside" as="element()*"/>
    <xsl:param name="content" as="node()*" select="
        $beside | $filler ! (if (slip:stays-whole(., current())) then . else node())"/>
    <xsl:variable name="before" as="node()*" select="node()[slip:is(current(), 'append')]"/>
    <xsl:variable name="after" as="node()*" select="node()[slip:is(current(), 'prepend')]"/>
    <xsl:choose>
      <xsl:when test="slip:is(., 'replace') and $filler and (every $one in $filler satisfies slip:can-replace($one, .))">
        <xsl:apply-templates select="$filler | $beside">
          <xsl:with-param name="slip:filling" select="." tunnel="yes"/>
        </xsl:apply-templates>
      </xsl:when>
      <xsl:when test="slip:is(., 'unwrap')">
        <xsl:apply-templates select="$before, $content, $after">
          <xsl:with-param name="slip:filling" select="." tunnel="yes"/>
        </xsl:apply-templates>
      </xsl:when>
      <xsl:otherwise>
        <xsl:copy>
          <xsl:sequence select="slip:slot-attributes(., $filler[1])"/>
          <xsl:apply-templates select="$before, $content, $after">
            <xsl:with-param name="slip:filling" select="." tunnel="yes"/>
          </xsl:apply-templates>
        </xsl:copy>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- Whether an element has this word in its data-slot. -->
  <xsl:function name="slip:is" as="xs:boolean">
    <xsl:param name="element" as="element()"/>
    <xsl:param name="mode" as="xs:string"/>
    <xsl:sequence select="contains-token($element/@data-slot, $mode)"/>
  </xsl:function>

  <xsl:function name="slip:filler" as="element()*">
    <xsl:param name="slot" as="element()"/>
    <xsl:sequence select="if (slip:in-layout($slot)) then $slip:fillers(generate-id($slot)) else ()"/>
  </xsl:function>

  <!-- What a slot asks for, by selector or else by id. -->
  <xsl:function name="slip:candidates" as="element()*">
    <xsl:param name="slot" as="element()"/>
    <xsl:variable name="selected" as="element()*" select="slip:selected($slot)"/>
    <xsl:sequence select="
        (if ($selected) then $selected else slip:namesakes($slot)[1]) except ($slip:own-content, $slip:chosen-content)"/>
  </xsl:function>

  <!-- The first match of a slot's data-slot-from that fits it, or all that do. -->
  <xsl:function name="slip:selected" as="element()*">
    <xsl:param name="slot" as="element()?"/>
    <xsl:variable name="matches" as="element()*"
        select="$slot/@data-slot-from ! $slip:by-selector(normalize-space())[slip:fits(., $slot)]"/>
    <xsl:sequence select="if ($slot[slip:is(., 'all')]) then outermost($matches) else $matches[1]"/>
  </xsl:function>

  <xsl:function name="slip:namesakes" as="element()*">
    <xsl:param name="slot" as="element()?"/>
    <xsl:sequence select="$slot/@id ! $slip:by-id(string())[slip:fits(., $slot)][not(slip:is-dropped(.))]"/>
  </xsl:function>

  <xsl:function name="slip:text-for" as="xs:string?">
    <xsl:param name="element" as="element()"/>
    <xsl:variable name="source" as="xs:string" select="normalize-space($element/@data-slot-text)"/>
    <xsl:variable name="name" as="xs:string" select="lower-case(substring-after($source, '.'))"/>
    <xsl:sequence select="(($slipcover-original, $slip:page) ! (
        if ($source = 'title') then slip:title(.)
        else if (starts-with($source, 'meta.'))
          then html/head/meta[lower-case((@name, @property, @http-equiv)[1]) = $name][1]/string(@content)
        else html/body/@*[name() = $name]/string()))[. != ''][1]"/>
  </xsl:function>

  <xsl:function name="slip:is-unwanted" as="xs:boolean">
    <xsl:param name="element" as="element()"/>
    <xsl:sequence select="
        slip:is-framed-out($element)
        or slip:is($element, 'optional') and not($element is $slip:body-slot)
        and not($element/descendant-or-self::*[slip:filler(.) or @data-slot-text and slip:text-for(.)])"/>
  </xsl:function>

  <xsl:function name="slip:loses-content" as="xs:boolean">
    <xsl:param name="element" as="element()"/>
    <xsl:param name="fillers" as="map(xs:string, element()+)"/>
    <xsl:sequence select="
        (map:contains($fillers, generate-id($element)) or $element is $slip:body-slot
         or $element/@data-slot-text and slip:text-for($element))
        and not(slip:is($element, 'append') or slip:is($element, 'prepend'))"/>
  </xsl:function>

  <!-- Whether an element of the layout reaches the result. -->
  <xsl:function name="slip:is-written" as="xs:boolean">
    <xsl:param name="element" as="element()"/>
    <xsl:sequence select="not($element/ancestor::*[slip:loses-content(., $slip:fillers) or slip:is-unwanted(.)])"/>
  </xsl:function>
</xsl:stylesheet>
