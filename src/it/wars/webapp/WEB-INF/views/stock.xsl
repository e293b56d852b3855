<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" expand-text="yes">
  <!-- These patterns make Saxon read its Unicode tables, which are resources in its jar. -->
  <xsl:template match="item">
    <p>{replace(., '\p{Lu}', '*')} {matches(., '^é', 'i')} {matches(., '\p{IsGreek}')}</p>
  </xsl:template>
</xsl:stylesheet>
