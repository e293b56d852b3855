<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:slip="urn:slipcover"
    slip:reads="table, h2">
  <xsl:import href="slipcover:master.xsl"/>
  <xsl:template match="table[slip:in-page(.)]"><div class="scrolls"><xsl:next-match/></div></xsl:template>
  <xsl:template match="footer"><xsl:copy><xsl:value-of select="$slip:page//h2"/></xsl:copy></xsl:template>
</xsl:stylesheet>
