<?xml version="1.0" encoding="UTF-8"?>
<!--
  A Content-Security-Policy's nonce, for the scripts and styles that are written in the layout's
  stored files. What the page or anything that ran for the request wrote may have been injected,
  and must stay blocked.
-->
<xsl:stylesheet version="3.0"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns:slip="urn:slipcover"
    exclude-result-prefixes="#all">

  <!-- For the scripts that a stylesheet of the user's writes. -->
  <xsl:variable name="slip:nonce" as="xs:string?" select="($slipcover-script-nonce, $slipcover-style-nonce)[1]"/>

  <xsl:template match="@nonce[slip:in-layout(.)][slip:nonce-for(..)]" priority="1"/>

  <xsl:function name="slip:nonce-for" as="xs:string?">
    <xsl:param name="element" as="element()"/>
    <xsl:variable name="kind" as="xs:string?" select="slip:policed-as($element)"/>
    <xsl:sequence select="
        ($slipcover-script-nonce[$kind = 'script'], $slipcover-style-nonce[$kind = 'style'])[slip:is-stored($element)]"/>
  </xsl:function>

  <!-- A script of Slipcover's own. -->
  <xsl:function name="slip:script" as="element()">
    <xsl:param name="code" as="xs:string"/>
    <script>
      <xsl:for-each select="$slipcover-script-nonce">
        <xsl:attribute name="nonce" select="."/>
      </xsl:for-each>
      <xsl:value-of select="$code"/>
    </script>
  </xsl:function>

  <xsl:function name="slip:has-nonce" as="xs:boolean">
    <xsl:param name="element" as="element()"/>
    <xsl:sequence select="exists(($element/@nonce, slip:nonce-for($element)))"/>
  </xsl:function>

  <!-- 'script' or 'style' for an element that is one, or fetches one. -->
  <xsl:function name="slip:policed-as" as="xs:string?">
    <xsl:param name="element" as="element()"/>
    <xsl:variable name="relations" as="xs:string*" select="tokenize(lower-case($element/self::link/@rel))"/>
    <xsl:sequence select="
        (local-name($element), 'style'[$relations = 'stylesheet'], 'script'[$relations = 'modulepreload'],
         lower-case($element/@as)[$relations = 'preload'])[. = ('script', 'style')][1]"/>
  </xsl:function>

  <!-- The root and each element that includes a part say where their content came from. -->
  <xsl:function name="slip:is-stored" as="xs:boolean">
    <xsl:param name="element" as="element()"/>
    <xsl:sequence select="
        slip:in-layout($element) and $element/ancestor::*[@slip:origin][1]/@slip:origin = 'stored'
        and not($element/@slip:origin != 'stored')"/>
  </xsl:function>
</xsl:stylesheet>
