<?xml version="1.0" encoding="UTF-8"?>
<!-- The layout's URLs, which must hold at any page depth and context path. -->
<xsl:stylesheet version="3.0"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns:svg="http://www.w3.org/2000/svg"
    xmlns:slip="urn:slipcover"
    exclude-result-prefixes="#all">

  <xsl:template match="
      (@href | @src | @action | @formaction | @poster | @cite | @longdesc | @background | @lowsrc | html/@manifest
       | object/@data | (object | applet)/@codebase)[slip:in-layout(.)]">
    <xsl:attribute name="{name()}" select="slip:rooted-url(.)"/>
  </xsl:template>

  <!-- With a namespace attribute, Saxon would leave a cache in the thread, which keeps the application loaded. -->
  <xsl:template match="svg:*/@*[ends-with(name(), ':href')][slip:in-layout(.)]">
    <xsl:attribute name="xlink:href" xmlns:xlink="http://www.w3.org/1999/xlink"
        select="if (parent::svg:a) then slip:link-url(.) else slip:rooted-url(.)"/>
  </xsl:template>

  <xsl:template match="@ping[slip:in-layout(.)]">
    <xsl:attribute name="ping" select="tokenize(.) ! slip:rooted-url(.)"/>
  </xsl:template>

  <!-- Each candidate is a URL, which may hold commas, and then a comma or a descriptor. -->
  <xsl:template match="(@srcset | @imagesrcset)[slip:in-layout(.)]">
    <xsl:attribute name="{name()}" separator="">
      <xsl:analyze-string select="." regex="([^\s,]\S*[^\s,]|[^\s,])(,+|\s[^,]*|$)">
        <xsl:matching-substring>
          <xsl:sequence select="slip:rooted-url(regex-group(1)), regex-group(2)"/>
        </xsl:matching-substring>
        <xsl:non-matching-substring>
          <xsl:sequence select="."/>
        </xsl:non-matching-substring>
      </xsl:analyze-string>
    </xsl:attribute>
  </xsl:template>

  <xsl:template match="meta[lower-case(@http-equiv) = 'refresh']/@content[slip:in-layout(.)]">
    <xsl:attribute name="content" separator="">
      <xsl:analyze-string select="." regex="^(\s*[\d.]+[\s;,]+(url\s*=\s*)?['&quot;]?)(\S.*)$" flags="is">
        <xsl:matching-substring>
          <xsl:sequence select="regex-group(1), slip:rooted-url(regex-group(3))"/>
        </xsl:matching-substring>
        <xsl:non-matching-substring>
          <xsl:sequence select="."/>
        </xsl:non-matching-substring>
      </xsl:analyze-string>
    </xsl:attribute>
  </xsl:template>

  <xsl:function name="slip:rooted-url" as="xs:string">
    <xsl:param name="url" as="xs:string"/>
    <!-- The root has no parent, so steps up from it lead nowhere. -->
    <xsl:sequence select="
        if (matches($url, '^\s*($|[#?/\\]|[a-zA-Z][a-zA-Z0-9+.\-]*:)')) then $url
        else $slipcover-root || replace($url, '^(\s|\.\.?(/+|$))+', '')"/>
  </xsl:function>

  <!-- URLs in CSS -->

  <xsl:template match="
      (@style | svg:*/(@fill | @stroke | @filter | @mask | @clip-path | @cursor | @marker-start | @marker-mid | @marker-end))
      [slip:in-layout(.)]">
    <xsl:attribute name="{name()}" select="slip:rooted-css(., false())"/>
  </xsl:template>

  <xsl:template match="(style | svg:style)/text()[slip:in-layout(.)]">
    <xsl:value-of select="slip:rooted-css(., false())"/>
  </xsl:template>

  <xsl:variable name="slip:css-string" as="xs:string">"[^"\\\n]*(?:\\.[^"\\\n]*)*"|'[^'\\\n]*(?:\\.[^'\\\n]*)*'</xsl:variable>

  <!-- Groups: what leads to a quoted URL, and that; the same for a bare one; the arguments of image-set; any other string. -->
  <xsl:variable name="slip:css-token" as="xs:string" select="string-join((
      '/\*.*?(?:\*/|$)', '\\.', '@namespace[^;]*', 'type\([^)]*',
      '(url\(\s*|@import\s*)(' || $slip:css-string || ')', '(url\(\s*)([^\s)]*)',
      'image-set(\([^()]*(?:\([^()]*\)[^()]*)*\))', '(' || $slip:css-string || ')'), '|')"/>

  <xsl:function name="slip:rooted-css" as="xs:string">
    <xsl:param name="css" as="xs:string"/>
    <xsl:param name="strings-are-urls" as="xs:boolean"/>
    <xsl:value-of separator="">
      <xsl:analyze-string select="$css" regex="{$slip:css-token}" flags="is">
        <xsl:matching-substring>
          <xsl:variable name="quoted" as="xs:string" select="regex-group(2) || regex-group(6)[$strings-are-urls]"/>
          <xsl:sequence select="
              if ($quoted) then (regex-group(1), substring($quoted, 1, 1),
                                 slip:rooted-url(substring($quoted, 2, string-length($quoted) - 2)), substring($quoted, 1, 1))
              else if (regex-group(3)) then (regex-group(3), slip:rooted-url(regex-group(4)))
              else if (regex-group(5)) then (substring-before(., '('), slip:rooted-css(regex-group(5), true()))
              else ."/>
        </xsl:matching-substring>
        <xsl:non-matching-substring>
          <xsl:sequence select="."/>
        </xsl:non-matching-substring>
      </xsl:analyze-string>
    </xsl:value-of>
  </xsl:function>
</xsl:stylesheet>
