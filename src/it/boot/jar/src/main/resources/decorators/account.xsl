<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:slip="urn:slipcover">
  <xsl:import href="slipcover:master.xsl"/>
  <xsl:template match="header[not(slip:in-page(.))]/text()">
    <xsl:value-of select="'Signed in as', $slip:request?user"/>
  </xsl:template>
</xsl:stylesheet>
