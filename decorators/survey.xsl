<?xml version="1.0" encoding="UTF-8"?>
<!-- What the merge makes of a layout before it has seen any page. -->
<xsl:stylesheet version="3.0"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns:slip="urn:slipcover"
    exclude-result-prefixes="#all">

  <xsl:import href="master.xsl"/>
  <xsl:include href="reads.xsl"/>

  <!-- Runs once for each layout, without a page. -->
  <xsl:template name="slip:survey" as="map(xs:string, item()*)">
    <xsl:sequence select="map {
        'body-slot': exists($slip:body-slot),
        'idle': ($slip:layout//*[not(. is $slip:body-slot)]/@data-slot-drop,
                 ($slip:layout//*[@data-slot-from] except ($slip:slots, $slip:body-slot))/@data-slot-from)
                ! (name() || '=' || .),
        'reads': $slip:reads,
        'selectors': $slip:selectors-read,
        'values': $slip:values-read
      }"/>
  </xsl:template>
</xsl:stylesheet>
