<?xml version="1.0" encoding="UTF-8"?>
<!-- What the merge needs to see of a page in order to fill a layout. The rest it only copies. -->
<xsl:stylesheet version="3.0"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns:slip="urn:slipcover"
    exclude-result-prefixes="#all">

  <xsl:import href="master.xsl"/>

  <!-- Runs once for each layout, without a page. -->
  <xsl:template name="slip:survey" as="map(xs:string, item()*)">
    <xsl:variable name="texts" as="xs:string*" select="$slip:layout//@data-slot-text ! normalize-space()"/>
    <xsl:sequence select="map {
        'body-slot': exists($slip:body-slot),
        'idle': ($slip:layout//*[not(. is $slip:body-slot)]/@data-slot-drop,
                 ($slip:layout//*[@data-slot-from] except ($slip:slots, $slip:body-slot))/@data-slot-from)
                ! (name() || '=' || .),
        'body-slot-id': $slip:body-slot/@id ! string(),
        'ids': $slip:slots/@id ! string(),
        'selectors': ($slip:slots, $slip:body-slot)/(@data-slot-from, @data-slot-drop) ! normalize-space(),
        'metas': ($slip:layout-head/meta/(@name, @property, @http-equiv),
                  $texts[starts-with(., 'meta.')] ! substring-after(., '.')) ! lower-case(.),
        'canonical': $slip:layout-head/*/slip:setting(.) = 'canonical',
        'urls': $slip:layout-loaders/(self::script/@src, self::link/@href) ! string()
      }"/>
  </xsl:template>
</xsl:stylesheet>
