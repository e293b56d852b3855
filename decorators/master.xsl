<?xml version="1.0" encoding="UTF-8"?>
<!--
  The merge of a page into a layout.

  The layout is copied as it stands. Each module adds the templates for one kind of
  substitution, and all of them work in the unnamed mode, so a stylesheet that imports
  this one can override any of them and still call xsl:next-match.

  Nested layouts are merged from the inside out: the result of one run is the page of the next.
-->
<xsl:stylesheet version="3.0"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns:slip="urn:slipcover"
    exclude-result-prefixes="#all">

  <xsl:param name="slip:page" as="document-node()"/>
  <xsl:param name="slip:layout" as="document-node()"/>
  <!-- path, context, params, locale and user -->
  <xsl:param name="slip:request" as="map(xs:string, item()*)"/>

  <!-- Parameters whose names have no prefix are between this stylesheet and the engine. -->

  <!-- The page as the application wrote it, before any inner layout wrapped it. -->
  <xsl:param name="slipcover-original" as="document-node()"/>
  <!-- Whether another layout will wrap the result. -->
  <xsl:param name="slipcover-nested" as="xs:boolean"/>
  <!-- The URL of the application's root, ending in a slash, and of the page's folder. -->
  <xsl:param name="slipcover-root" as="xs:string"/>
  <xsl:param name="slipcover-folder" as="xs:string"/>
  <!-- The name of the encoding that the result is written in. -->
  <xsl:param name="slipcover-encoding" as="xs:string"/>

  <!-- 'framed' if the request is for a frame of the page's own origin, else 'top', or 'unknown' if it does not say. -->
  <xsl:param name="slipcover-framing" as="xs:string"/>
  <!-- The request's host and port. -->
  <xsl:param name="slipcover-host" as="xs:string?"/>

  <!-- These belong to one visitor. They can be asked for and copied, but not read: a plan has a gap for each. -->
  <xsl:param name="slipcover-script-nonce" as="xs:string?"/>
  <xsl:param name="slipcover-style-nonce" as="xs:string?"/>
  <!-- The path parameter, with its semicolon, in which the session's id came. -->
  <xsl:param name="slipcover-session" as="xs:string?"/>
  <!-- The page's own URL: its path, and its query with the question mark. -->
  <xsl:param name="slipcover-address" as="xs:string?"/>
  <xsl:param name="slipcover-query" as="xs:string?"/>

  <xsl:include href="head.xsl"/>
  <xsl:include href="loaders.xsl"/>
  <xsl:include href="nonces.xsl"/>
  <xsl:include href="frames.xsl"/>
  <xsl:include href="slots.xsl"/>
  <xsl:include href="content.xsl"/>
  <xsl:include href="elements.xsl"/>
  <xsl:include href="attributes.xsl"/>
  <xsl:include href="urls.xsl"/>
  <xsl:include href="links.xsl"/>
  <xsl:include href="isolate.xsl"/>
  <xsl:include href="ordinary.xsl"/>

  <!-- The context item is the page, but it is the layout that gives the result its shape. -->
  <xsl:template match="document-node()[. is $slip:page]">
    <xsl:apply-templates select="$slip:layout/(comment() | *)"/>
  </xsl:template>

  <!-- The identity transform. -->
  <xsl:template match="@* | node()">
    <xsl:copy>
      <xsl:apply-templates select="@*, node()"/>
    </xsl:copy>
  </xsl:template>

  <xsl:function name="slip:in-page" as="xs:boolean">
    <xsl:param name="node" as="node()"/>
    <xsl:sequence select="root($node) is $slip:page"/>
  </xsl:function>

  <xsl:function name="slip:in-layout" as="xs:boolean">
    <xsl:param name="node" as="node()"/>
    <xsl:sequence select="root($node) is $slip:layout"/>
  </xsl:function>
</xsl:stylesheet>
