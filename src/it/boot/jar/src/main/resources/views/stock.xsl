<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:template match="item"><p>In stock: <xsl:value-of select="."/></p></xsl:template>
</xsl:stylesheet>
