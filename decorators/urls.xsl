<?xml version="1.0" encoding="UTF-8"?>
<!-- The layout's URLs, which must hold at any page depth and context path. -->
<xsl:stylesheet version="3.0"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns:slip="urn:slipcover"
    exclude-result-prefixes="#all">

  <xsl:template match="(@href | @src | @action | @poster)[slip:in-layout(.)]">
    <xsl:attribute name="{name()}" select="slip:rooted-url(.)"/>
  </xsl:template>

  <!-- Each candidate is a URL, which may hold commas, and then a comma or a descriptor. -->
  <xsl:template match="@srcset[slip:in-layout(.)]">
    <xsl:attribute name="srcset" separator="">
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

  <xsl:function name="slip:rooted-url" as="xs:string">
    <xsl:param name="url" as="xs:string"/>
    <!-- The root has no parent, so steps up from it lead nowhere. -->
    <xsl:sequence select="
        if (matches($url, '^\s*($|[#?/\\]|[a-zA-Z][a-zA-Z0-9+.\-]*:)')) then $url
        else $slipcover-root || replace($url, '^(\s|\.\.?(/+|$))+', '')"/>
  </xsl:function>

  <xsl:variable name="slip:folder-url" as="xs:string" select="slip:resolve($slipcover-folder, 'http://application/')"/>
  <xsl:variable name="slip:base-url" as="xs:string"
      select="slip:resolve(string($slip:page-head/base[@href][1]/@href), $slip:folder-url)"/>

  <!-- A URL of either side in a form that can be compared. It is never written. -->
  <xsl:function name="slip:absolute-url" as="xs:string">
    <xsl:param name="url" as="attribute()"/>
    <xsl:sequence select="
        if (slip:in-layout($url)) then slip:resolve(slip:rooted-url($url), $slip:folder-url)
        else slip:resolve($url, $slip:base-url)"/>
  </xsl:function>

  <!-- What any other spelling of a URL must hold: the last step of its path, up to anything that could be escaped. -->
  <xsl:function name="slip:file-name" as="xs:string">
    <xsl:param name="url" as="xs:string"/>
    <xsl:sequence select="
        lower-case(normalize-space($url)) => replace('[?#].*', '') => replace('.*/', '') => replace('^\.+$|[^a-z0-9._\-].*', '')"/>
  </xsl:function>

  <xsl:function name="slip:resolve" as="xs:string">
    <xsl:param name="url" as="xs:string"/>
    <xsl:param name="base" as="xs:string"/>
    <xsl:try select="string(resolve-uri(iri-to-uri(normalize-space($url)), $base))">
      <xsl:catch select="$url"/>
    </xsl:try>
  </xsl:function>
</xsl:stylesheet>
