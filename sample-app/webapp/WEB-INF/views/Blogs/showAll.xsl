<?xml version="1.0" encoding="UTF-8"?>
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" expand-text="yes">
  <xsl:template name="Blogs_showAll">
    <title>News</title>
    <h1>News</h1>
    <xsl:for-each select="//post">
      <article>
        <h2>{title}</h2>
        <p><time>{@date}</time> · {text}</p>
      </article>
    </xsl:for-each>
  </xsl:template>
</xsl:stylesheet>
