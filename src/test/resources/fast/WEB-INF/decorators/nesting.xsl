<!-- Copies the page's elements into places where their bytes may not mean what they did. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:slip="urn:slipcover">
  <xsl:import href="slipcover:master.xsl"/>
  <xsl:variable name="places" select="
      'p', 'p span', 'p b', 'a', 'a div', 'nobr', 'button', 'h1', 'ul li', 'li span', 'dd', 'form', 'pre', 'ruby',
      'table', 'table tbody', 'table tr', 'table tr td', 'table caption', 'table colgroup', 'option', 'select',
      'svg', 'svg foreignObject', 'math', 'noscript', 'template', 'textarea', 'script', 'b b b', 'div'"/>
  <xsl:template match="footer">
    <xsl:for-each select="$slip:page//body//*[not(descendant-or-self::form)]">
      <xsl:variable name="place" select="$places[(count(current()/preceding::node()) + count($slip:page//@*)) mod count($places) + 1]"/>
      <div><xsl:call-template name="within"><xsl:with-param name="names" select="tokenize($place)"/></xsl:call-template></div>
    </xsl:for-each>
  </xsl:template>
  <xsl:template name="within">
    <xsl:param name="names"/>
    <xsl:choose>
      <xsl:when test="exists($names)">
        <xsl:element name="{head($names)}">
          <xsl:call-template name="within"><xsl:with-param name="names" select="tail($names)"/></xsl:call-template>
          <xsl:text>after</xsl:text>
        </xsl:element>
      </xsl:when>
      <xsl:otherwise><xsl:copy-of select="."/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>
</xsl:stylesheet>
