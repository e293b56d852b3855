<?xml version="1.0" encoding="UTF-8"?>
<!--
  The path of an isolated layout: the elements around its slots, through which the page inherits.

  They must hand on the page's text styles, while their other children get the layout's. A wrapper
  around those children would change what selectors match. So each element of the path gets a shadow
  root of its own, and the wrapper stands in there. The adapter's base.css styles what is marked here.
-->
<xsl:stylesheet version="3.0"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns:slip="urn:slipcover"
    exclude-result-prefixes="#all">

  <!-- This mode is given what the other rules have written, not the layout. -->
  <xsl:mode name="slip:shadow" on-no-match="deep-copy"/>

  <xsl:variable name="slip:shadow-hosts" as="xs:string*" select="
      'slipcover-html', 'slipcover-body', 'article', 'aside', 'blockquote', 'div', 'footer', 'header', 'main', 'nav',
      'p', 'section', 'span', 'h1', 'h2', 'h3', 'h4', 'h5', 'h6'"/>

  <xsl:variable name="slip:phrases" as="xs:string*" select="
      'a', 'abbr', 'b', 'br', 'button', 'code', 'em', 'font', 'i', 'img', 'input', 'label', 'q', 'select', 'small',
      'span', 'strong', 'sub', 'sup', 'svg', 'time', 'u'"/>

  <!-- Browsers give these no text styles of their own, or they cannot be wrapped. -->
  <xsl:variable name="slip:containers" as="xs:string*" select="
      'article', 'aside', 'div', 'footer', 'header', 'main', 'nav', 'p', 'section', 'li', 'dt', 'dd', 'legend', 'summary',
      'caption', 'colgroup', 'thead', 'tbody', 'tfoot', 'tr', 'td', 'th', 'script', 'style', 'template'"/>

  <xsl:template match="*[slip:is-on-path(.)][name() = $slip:shadow-hosts]" mode="slip:shadow" priority="3">
    <xsl:param name="marks" as="attribute()*"/>
    <xsl:copy>
      <xsl:sequence select="@*, $marks, slip:path-mark(., ())"/>
      <template shadowrootmode="open">
        <!-- These paint backgrounds. -->
        <span part="{if (self::slipcover-html) then 'canvas blank' else 'box'}"/>
        <xsl:if test="self::slipcover-html or self::slipcover-body">
          <span part="canvas"/>
        </xsl:if>
        <xsl:for-each-group select="* | text()" group-adjacent="
            if (slip:leads-to-page(.)) then '' else if (name() = ('', $slip:phrases)) then 'branch lines' else 'branch'">
          <xsl:choose>
            <xsl:when test="not(current-grouping-key())">
              <xsl:sequence select="current-group() ! slip:shown(.)"/>
            </xsl:when>
            <xsl:when test="current-group()[self::* or normalize-space()]">
              <span part="{current-grouping-key()}">
                <xsl:sequence select="(ancestor::*/@lang)[last()], current-group() ! slip:shown(.)"/>
              </span>
            </xsl:when>
          </xsl:choose>
        </xsl:for-each-group>
        <!-- For what the layout's scripts add. -->
        <slot part="branch"/>
      </template>
      <xsl:for-each select="*">
        <xsl:apply-templates select="." mode="#current">
          <xsl:with-param name="marks" as="attribute()">
            <xsl:attribute name="slot" select="position()"/>
          </xsl:with-param>
        </xsl:apply-templates>
      </xsl:for-each>
    </xsl:copy>
  </xsl:template>

  <!-- A form, a cell and the like can have no shadow root. -->
  <xsl:template match="*[slip:is-on-path(.)]" mode="slip:shadow" priority="2">
    <xsl:param name="marks" as="attribute()*"/>
    <xsl:variable name="branch" as="attribute()">
      <xsl:attribute name="data-slipcover" select="'branch'"/>
    </xsl:variable>
    <xsl:copy>
      <xsl:sequence select="@*, $marks, slip:path-mark(., 'plain')"/>
      <xsl:for-each-group select="node()" group-adjacent="slip:leads-to-page(.) or name() = $slip:containers">
        <xsl:choose>
          <xsl:when test="current-grouping-key() or empty(current-group()[self::* or self::text()[normalize-space()]])">
            <xsl:for-each select="current-group()">
              <xsl:apply-templates select="." mode="#current">
                <xsl:with-param name="marks" select="$branch[not(slip:leads-to-page(current()))]"/>
              </xsl:apply-templates>
            </xsl:for-each>
          </xsl:when>
          <xsl:otherwise>
            <slipcover-branch>
              <xsl:sequence select="$branch, current-group()"/>
            </slipcover-branch>
          </xsl:otherwise>
        </xsl:choose>
      </xsl:for-each-group>
    </xsl:copy>
  </xsl:template>

  <xsl:template match="*" mode="slip:shadow">
    <xsl:param name="marks" as="attribute()*"/>
    <xsl:copy>
      <xsl:sequence select="@*, $marks, node()"/>
    </xsl:copy>
  </xsl:template>

  <!-- Text cannot name a slot, so it moves into the shadow root. -->
  <xsl:function name="slip:shown" as="node()">
    <xsl:param name="child" as="node()"/>
    <xsl:choose>
      <xsl:when test="$child/self::*">
        <slot name="{count($child/preceding-sibling::*) + 1}"/>
      </xsl:when>
      <xsl:otherwise>
        <xsl:sequence select="$child"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <xsl:function name="slip:path-mark" as="attribute()">
    <xsl:param name="element" as="element()"/>
    <xsl:param name="kind" as="xs:string?"/>
    <xsl:attribute name="data-slipcover" select="
        ('odd', 'even')[count($element/ancestor::*) mod 2 + 1], 'root'[empty($element/..)], $kind"/>
  </xsl:function>

  <xsl:function name="slip:is-on-path" as="xs:boolean">
    <xsl:param name="node" as="node()"/>
    <xsl:sequence select="exists($node/descendant::slot[@data-slipcover])"/>
  </xsl:function>

  <xsl:function name="slip:leads-to-page" as="xs:boolean">
    <xsl:param name="node" as="node()"/>
    <xsl:sequence select="exists($node/descendant-or-self::slot[@data-slipcover])"/>
  </xsl:function>
</xsl:stylesheet>
