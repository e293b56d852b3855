<?xml version="1.0" encoding="UTF-8"?>
<!-- What the merge makes of a layout before it has seen any page. -->
<xsl:stylesheet version="3.0"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns:map="http://www.w3.org/2005/xpath-functions/map"
    xmlns:slip="urn:slipcover"
    exclude-result-prefixes="#all">

  <xsl:import href="master.xsl"/>
  <xsl:include href="reads.xsl"/>
  <xsl:include href="warnings.xsl"/>

  <!-- Runs once for each layout, without a page. What it finds as 'known' is given to each merge, as parameters. -->
  <xsl:template name="slip:survey" as="map(xs:string, item()*)">
    <xsl:sequence select="map {
        'body-slot': exists($slip:body-slot),
        'faults': $slip:faults,
        'framing': exists($slip:layout//@data-top-only),
        'isolated': $slip:isolated,
        'known': map {
          xs:QName('slip:body-slot'): $slip:body-slot, xs:QName('slip:slots'): $slip:slots,
          xs:QName('slip:layout-loaders'): $slip:layout-loaders, xs:QName('slip:layout-files'): $slip:layout-files,
          xs:QName('slip:isolated'): $slip:isolated, xs:QName('slip:slot-ids'): $slip:slot-ids,
          xs:QName('slip:layout-settings'): $slip:layout-settings, xs:QName('slip:around-title'): $slip:around-title},
        'reads': $slip:reads,
        'selectors': $slip:selectors-read,
        'values': $slip:values-read,
        'warnings': slip:warnings(slip:fault#2)
      }"/>
  </xsl:template>

  <!--
    Merges, around an empty page, the parts of a layout that take nothing from a page. A new rule that depends
    on the page or the request needs a word here, or in ordinary.xsl if it seldom applies.
  -->
  <xsl:template name="slip:settle" as="map(xs:string, element())">
    <xsl:variable name="varying" as="element()*" select="
        ($slip:body-slot, $slip:layout-head/(., title), $slip:layout//meta[lower-case(@name) = 'decorator'],
         $slip:layout//*[@data-slot or @data-slot-text or @data-top-only])/ancestor-or-self::*"/>
    <xsl:variable name="parts" as="element()*" select="$varying[not($slip:isolated)]/* except $varying"/>
    <xsl:variable name="merged" as="element()">
      <parts><xsl:apply-templates select="$parts"/></parts>
    </xsl:variable>
    <!-- No rule adds an element to these parts, or leaves one out. -->
    <xsl:sequence select="map:merge(for-each-pair($parts/descendant-or-self::* ! generate-id(), $merged//*, map:entry#2))"/>
  </xsl:template>

  <!-- The attributes that stand where they cannot work. -->
  <xsl:variable name="slip:faults" as="map(xs:string, item())*">
    <xsl:variable name="all" as="element()*" select="$slip:layout//*"/>
    <xsl:variable name="others" as="element()*" select="$all except $slip:body-slot"/>
    <xsl:sequence select="
        ($others/@data-slot-drop, ($others except $slip:slots)/@data-slot-from)
          ! slip:fault(., 'has no effect here. Put data-slot-drop on the body slot, and data-slot-from on an element that can be a slot.'),
        ($all except $slip:head-slot)[slip:is(., 'head')]/@data-slot
          ! slip:fault(., 'has no effect here. Put it on one &lt;template> in the head.'),
        ($others | $slip:body-slot[not(@data-slot-from)])[slip:is(., 'scripts')]/@data-slot
          ! slip:fault(., 'has no effect here. Put it on the body slot, beside data-slot-from.'),
        $all[slip:is(., 'all')][not(@data-slot-from)]/@data-slot
          ! slip:fault(., 'has no effect here. Add data-slot-from.'),
        $slip:body-slot/ancestor-or-self::*/@data-top-only
          ! slip:fault(., 'would hide the page. Put it on the elements beside the body slot.'),
        $all[self::script or self::noscript or slip:is(., 'unwrap') or slip:is(., 'replace')
             or (if (ancestor-or-self::head) then not(self::link | self::style) else self::link | self::style)]/@data-top-only
          ! slip:fault(., 'cannot work here. Put it on an element that is shown and keeps its tags, or on a stylesheet in the head.')"/>
  </xsl:variable>

  <xsl:function name="slip:fault" as="map(xs:string, item())">
    <xsl:param name="attribute" as="attribute()"/>
    <xsl:param name="fix" as="xs:string"/>
    <xsl:sequence select="
        map {'element': count($attribute/../(ancestor::* | preceding::*)), 'attribute': name($attribute), 'fix': $fix}"/>
  </xsl:function>
</xsl:stylesheet>
