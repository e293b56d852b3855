<?xml version="1.0" encoding="UTF-8"?>
<!-- The usual merge, with one rule more: the link to the current page is marked. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:slip="urn:slipcover">
  <xsl:import href="slipcover:master.xsl"/>

  <xsl:template match="nav/a/@href['/' || . = $slip:request?path]">
    <xsl:next-match/>
    <xsl:attribute name="aria-current">page</xsl:attribute>
  </xsl:template>
</xsl:stylesheet>
