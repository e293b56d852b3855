<?xml version="1.0" encoding="UTF-8"?>
<!-- What HTML lets an element hold, and which elements are nothing without their tags. -->
<xsl:stylesheet version="3.0"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns:slip="urn:slipcover"
    exclude-result-prefixes="#all">

  <xsl:variable name="slip:contentless" as="xs:string*" select="
      'button', 'datalist', 'fieldset', 'optgroup', 'option', 'output', 'select', 'textarea',
      'area', 'base', 'basefont', 'bgsound', 'br', 'col', 'colgroup', 'embed', 'hr', 'img', 'input',
      'keygen', 'link', 'meta', 'param', 'source', 'track', 'wbr',
      'noembed', 'noframes', 'noscript', 'script', 'style', 'template', 'title', 'xmp'"/>

  <!-- Controls, void elements and raw text are never slots, nor is anything in SVG or MathML. -->
  <xsl:function name="slip:can-hold-content" as="xs:boolean">
    <xsl:param name="element" as="element()"/>
    <xsl:sequence select="
        not(local-name($element) = $slip:contentless)
        and not($element/self::iframe[slip:in-layout(.)])
        and not($element/ancestor-or-self::*[
          self::template or self::noscript or self::select or local-name() = ('svg', 'math')])"/>
  </xsl:function>

  <!-- Rows only make sense in a table's section, and cells in a row. -->
  <xsl:function name="slip:fits" as="xs:boolean">
    <xsl:param name="filler" as="element()"/>
    <xsl:param name="slot" as="element()"/>
    <xsl:sequence select="
        exists($filler/ancestor::body) and slip:can-hold-content($filler)
        and (if (slip:is($slot, 'all')) then slip:holds($slot) = (slip:goes-in($filler), 'flow'[slip:is-cell($filler)])
             else slip:holds($filler) = slip:holds($slot) or $filler/self::table and slip:holds($slot) = 'flow')"/>
  </xsl:function>

  <!-- What a parent must hold for an element to stand in it with its tags. -->
  <xsl:function name="slip:goes-in" as="xs:string+">
    <xsl:param name="element" as="element()"/>
    <xsl:sequence select="$element ! (
        if (self::thead | self::tbody | self::tfoot | self::caption) then 'sections'
        else if (self::tr) then ('rows', 'sections')
        else if (self::td | self::th) then 'cells'
        else 'flow')"/>
  </xsl:function>

  <xsl:function name="slip:holds" as="xs:string">
    <xsl:param name="element" as="element()"/>
    <xsl:sequence select="$element ! (
        if (self::table) then 'sections'
        else if (self::thead | self::tbody | self::tfoot) then 'rows'
        else if (self::tr) then 'cells'
        else 'flow')"/>
  </xsl:function>

  <xsl:function name="slip:is-cell" as="xs:boolean">
    <xsl:param name="element" as="element()"/>
    <xsl:sequence select="local-name($element) = ('td', 'th', 'caption')"/>
  </xsl:function>

  <xsl:function name="slip:can-replace" as="xs:boolean">
    <xsl:param name="filler" as="element()"/>
    <xsl:param name="slot" as="element()"/>
    <xsl:sequence select="
        slip:is-cell($filler) = slip:is-cell($slot) and (not(slip:is($slot, 'all')) or slip:goes-in($filler) = slip:goes-in($slot))
        and not($slot is $slip:body-slot and empty($slip:chosen-content))"/>
  </xsl:function>

  <!--
    A form is more than its children, and so is a table or a link. Such an element goes into
    the slot whole, unless the slot is of its own kind. So does the page's own #content if it
    is a cell: its children could not stay in place without it. And so does each of several matches.
  -->
  <xsl:function name="slip:stays-whole" as="xs:boolean">
    <xsl:param name="filler" as="element()?"/>
    <xsl:param name="slot" as="element()"/>
    <xsl:sequence select="exists($filler[
        (slip:is-scripted(.) or self::table or self::pre or self::details or self::a[@href])
          and (node-name() != node-name($slot) or . is $slip:own-content or slip:is($slot, 'unwrap'))
        or . is $slip:own-content and slip:is-cell(.)
        or slip:is($slot, 'all') and slip:goes-in(.) = slip:holds($slot) and not(. is $slip:own-content)])"/>
  </xsl:function>

  <!-- Controls and scripts find these by id, so they keep it and the slot gives it up. -->
  <xsl:function name="slip:is-scripted" as="xs:boolean">
    <xsl:param name="element" as="element()"/>
    <xsl:sequence select="
        local-name($element) = ('form', 'iframe', 'object', 'applet', 'audio', 'video', 'canvas', 'dialog')"/>
  </xsl:function>
</xsl:stylesheet>
