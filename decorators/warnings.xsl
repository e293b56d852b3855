<?xml version="1.0" encoding="UTF-8"?>
<!-- What will not work in a layout that loads all the same. -->
<xsl:stylesheet version="3.0"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns:slip="urn:slipcover"
    exclude-result-prefixes="#all">

  <!-- Puts each attribute, with its fix, to a function. -->
  <xsl:function name="slip:warnings" as="item()*">
    <xsl:param name="warning" as="function(attribute(), xs:string) as item()"/>
    <xsl:variable name="all" as="element()*" select="$slip:layout//*"/>
    <xsl:variable name="isolated" as="element()*" select="$all[$slip:isolated]"/>
    <xsl:sequence select="
        $all[not(self::body and $slip:isolated)]/@data-isolate
          ! $warning(., 'has no effect here. Put it on the body of the outermost layout.'),
        $all[slip:is-sheet(.)][not($slip:isolated)]/@data-shared
          ! $warning(., 'has no effect without data-isolate on the body.'),
        $isolated[slip:is-sheet(.)]/self::link/@href[slip:adapted-url(., 'shadow', false()) = .][not(slip:adapted-url(., 'document', false()))]
          ! $warning(., 'is on another host, so it cannot be adapted: its rules for html, :root and body, and its fonts, are lost. Serve a copy from the application.'),
        ($isolated except ($slip:body-slot, $slip:slots))[@id][not(@data-slot-text)]
          /@data-slot[tokenize(.) = ('append', 'prepend', 'replace')]
          ! $warning(., 'has no effect, since an id alone is no slot in an isolated layout. Add data-slot-from.')"/>
  </xsl:function>
</xsl:stylesheet>
