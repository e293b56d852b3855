<?xml version="1.0" encoding="UTF-8"?>
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" expand-text="yes">
  <xsl:template name="Blogs_showBrief">
    <title>Headlines</title>
    <h1>Headlines</h1>
    <ul>
      <xsl:for-each select="//post"><li>{title}</li></xsl:for-each>
    </ul>
  </xsl:template>
</xsl:stylesheet>
