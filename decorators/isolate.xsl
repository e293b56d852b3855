<?xml version="1.0" encoding="UTF-8"?>
<!--
  data-isolate: the layout goes into a shadow root on the page's own body.

  The other modules write the layout as ever, but for its slots, which get a slot element in place of
  the page's content. shadow.xsl then readies that for the shadow root.
-->
<xsl:stylesheet version="3.0"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns:slip="urn:slipcover"
    exclude-result-prefixes="#all">

  <xsl:include href="shadow.xsl"/>

  <!-- Whether adapted sheets are files of their own, as in a static site, or are asked for by a query. -->
  <xsl:param name="slipcover-sheet-files" as="xs:boolean"/>

  <!-- A layout that nests in another is merged with the page. -->
  <xsl:param name="slip:isolated" as="xs:boolean" select="
      exists($slip:layout/html/body/@data-isolate)
      and empty($slip:layout//meta[lower-case(@name) = 'decorator'][1][not(normalize-space(@content) = ('', 'none'))])"/>

  <xsl:template match="(body/@data-isolate | (link | style)/@data-shared[/html/body/@data-isolate])[slip:in-layout(.)]" priority="1"/>

  <!-- Nothing follows the page's body, which can therefore be sent as it comes. -->
  <xsl:template match="/comment()[$slip:isolated][. >> $slip:layout/html][slip:in-layout(.)]"/>

  <xsl:template match="html[$slip:isolated][slip:in-layout(.)]" priority="7">
    <xsl:variable name="frame" as="element()">
      <slipcover-html>
        <xsl:apply-templates select="@*, body">
          <xsl:with-param name="slip:adaptation" select="'shadow'" tunnel="yes"/>
        </xsl:apply-templates>
      </slipcover-html>
    </xsl:variable>
    <xsl:variable name="filled" as="element()*" select="$slip:slots[slip:filler(.)]"/>
    <xsl:copy>
      <xsl:apply-templates select="$slip:page/html/@*, head"/>
      <body>
        <xsl:apply-templates select="$slip:page-body/@*"/>
        <template shadowrootmode="open">
          <xsl:call-template name="slip:shadow-sheets"/>
          <xsl:apply-templates select="$frame" mode="slip:shadow"/>
          <slipcover-backdrop/>
          <xsl:sequence select="$slip:shadow-scripts ! slip:script(.)"/>
        </template>
        <xsl:sequence select="$slip:targets ! slip:stand-in(.), $filled[. &lt;&lt; $slip:body-slot] ! slip:assigned(.)"/>
        <xsl:choose>
          <xsl:when test="$slip:chosen-content">
            <xsl:sequence select="slip:assigned($slip:body-slot)"/>
          </xsl:when>
          <xsl:otherwise>
            <xsl:apply-templates select="$slip:page-body/node()"/>
          </xsl:otherwise>
        </xsl:choose>
        <xsl:sequence select="$filled[. >> $slip:body-slot] ! slip:assigned(.)"/>
      </body>
    </xsl:copy>
  </xsl:template>

  <xsl:template match="body[$slip:isolated][slip:in-layout(.)]" priority="7">
    <slipcover-body>
      <xsl:apply-templates select="@*"/>
      <xsl:call-template name="slip:framed-content"/>
    </slipcover-body>
  </xsl:template>

  <!-- Slots -->

  <xsl:template match="*[$slip:isolated][. is $slip:body-slot or slip:filler(.)]" priority="2.5">
    <xsl:choose>
      <xsl:when test="slip:is(., 'unwrap') or slip:is(., 'replace') and not(slip:is-cell(.) or . is $slip:body-slot and empty($slip:chosen-content))">
        <xsl:call-template name="slip:framed-content"/>
      </xsl:when>
      <xsl:otherwise>
        <xsl:copy>
          <xsl:apply-templates select="@*"/>
          <xsl:call-template name="slip:framed-content"/>
        </xsl:copy>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template name="slip:framed-content">
    <xsl:context-item as="element()" use="required"/>
    <xsl:variable name="is-slot" as="xs:boolean" select=". is $slip:body-slot or exists(slip:filler(.))"/>
    <xsl:apply-templates select="node()[not($is-slot) or slip:is(current(), 'append')]"/>
    <xsl:if test="$is-slot">
      <slot data-slipcover="page">
        <xsl:sequence select="slip:slot-name(., 'name')"/>
        <!-- Firefox hands the layout's language down to the page, whatever the CSS says. -->
        <xsl:if test="ancestor-or-self::*/@lang">
          <xsl:attribute name="lang" select="($slip:page/html/(. | body)/@lang)[last()]"/>
        </xsl:if>
      </slot>
      <xsl:apply-templates select="node()[slip:is(current(), 'prepend')]"/>
    </xsl:if>
  </xsl:template>

  <xsl:function name="slip:slot-name" as="attribute()?">
    <xsl:param name="slot" as="element()"/>
    <xsl:param name="attribute" as="xs:string"/>
    <xsl:if test="not($slot is $slip:body-slot)">
      <xsl:attribute name="{$attribute}" select="'slipcover-' || count($slip:slots[. &lt;&lt; $slot]) + 1"/>
    </xsl:if>
  </xsl:function>

  <!-- What a slot takes stays in the page, whole, as a child of its body. A cell cannot be that. -->
  <xsl:function name="slip:assigned" as="element()*">
    <xsl:param name="slot" as="element()"/>
    <xsl:variable name="taken" as="node()*">
      <xsl:apply-templates select="if ($slot is $slip:body-slot) then $slip:chosen-content | $slip:kept-scripts else slip:filler($slot)">
        <xsl:with-param name="slip:filling" select="$slot" tunnel="yes"/>
      </xsl:apply-templates>
    </xsl:variable>
    <xsl:for-each select="$taken[self::*]">
      <xsl:variable name="content" as="node()*" select="@* except @slot, slip:slot-name($slot, 'slot'), node()"/>
      <xsl:choose>
        <xsl:when test="slip:is-cell(.)">
          <div><xsl:sequence select="$content"/></div>
        </xsl:when>
        <!-- Copied, since HTML allows names that xsl:element refuses. -->
        <xsl:otherwise>
          <xsl:copy><xsl:sequence select="$content"/></xsl:copy>
        </xsl:otherwise>
      </xsl:choose>
    </xsl:for-each>
  </xsl:function>

  <!-- The two sides do not share their ids. -->
  <xsl:template match="@id[$slip:isolated][slip:in-page(.)]" priority="1.5">
    <xsl:copy/>
  </xsl:template>

  <!-- Stylesheets -->

  <xsl:variable name="slip:sheets" as="element()*" select="
      $slip:layout//*[slip:is-sheet(.)][not(ancestor::template)][slip:is-written(.)]"/>

  <xsl:function name="slip:is-sheet" as="xs:boolean">
    <xsl:param name="element" as="element()"/>
    <xsl:sequence select="exists($element[self::*:style or self::link[@href][contains-token(lower-case(@rel), 'stylesheet')]])"/>
  </xsl:function>

  <!-- The base rules come with each adapted link, or else in a style element. -->
  <xsl:template name="slip:shadow-sheets">
    <xsl:if test="
        every $link in $slip:sheets[parent::head]/self::link satisfies
        $link/(@media[not(normalize-space(lower-case(.)) = ('', 'all'))] | @title | @disabled | @data-top-only)
        or empty(slip:adapted-url($link/@href, 'shadow', false())[. != $link/@href])">
      <style>
        <xsl:for-each select="$slipcover-style-nonce">
          <xsl:attribute name="nonce" select="."/>
        </xsl:for-each>
        <xsl:value-of select="slip:adapted-css('', 'shadow', false())"/>
      </style>
    </xsl:if>
    <xsl:apply-templates select="$slip:layout-head/*[descendant-or-self::* intersect $slip:sheets]">
      <xsl:with-param name="slip:adaptation" select="'shadow'" tunnel="yes"/>
    </xsl:apply-templates>
  </xsl:template>

  <!-- The head gets what only a document can load, and after the page's own sheets those that are shared. -->
  <xsl:template match="head[$slip:isolated][. is $slip:layout-head]" priority="7">
    <xsl:variable name="head" as="element()">
      <xsl:next-match/>
    </xsl:variable>
    <xsl:copy select="$head">
      <xsl:sequence select="@*, node()"/>
      <xsl:apply-templates select="$slip:sheets[ancestor::body][self::link | self::style][not(ancestor::noscript)]"/>
      <xsl:apply-templates select="$slip:sheets[@data-shared]">
        <xsl:with-param name="slip:adaptation" select="()" tunnel="yes"/>
      </xsl:apply-templates>
    </xsl:copy>
  </xsl:template>

  <xsl:template match="(link | *:style)[$slip:isolated][slip:in-layout(.)][slip:is-sheet(.)]" priority="3.5">
    <xsl:param name="slip:adaptation" as="xs:string?" select="'document'" tunnel="yes"/>
    <xsl:variable name="written" as="element()*">
      <xsl:next-match/>
    </xsl:variable>
    <xsl:sequence select="
        if (empty($slip:adaptation)) then $written
        else $written[not(current()/@data-shared and $slip:adaptation = 'document')] ! slip:adapted(., $slip:adaptation)"/>
  </xsl:template>

  <xsl:function name="slip:adapted" as="element()?">
    <xsl:param name="sheet" as="element()"/>
    <xsl:param name="adaptation" as="xs:string"/>
    <xsl:variable name="url" as="xs:string?" select="$sheet/self::link/@href ! slip:adapted-url(., $adaptation, $slipcover-sheet-files)"/>
    <xsl:variable name="css" as="xs:string?" select="
        $sheet/self::*:style ! slip:adapted-css(string(), replace($adaptation, 'shadow', 'rules'), $slipcover-sheet-files)"/>
    <xsl:copy select="$sheet[$url or $css]">
      <!-- An id in the head would be among the page's, and an adapted sheet has another hash. -->
      <xsl:sequence select="@* except (@id[$adaptation = 'document'], @href, @integrity[$url != ../@href])"/>
      <xsl:for-each select="$url">
        <xsl:attribute name="href" select="."/>
      </xsl:for-each>
      <xsl:value-of select="$css"/>
    </xsl:copy>
  </xsl:function>

  <xsl:template match="@style[$slip:isolated][slip:in-layout(.)]" priority="3.5">
    <xsl:variable name="written" as="attribute()?">
      <xsl:next-match/>
    </xsl:variable>
    <xsl:attribute name="style" select="slip:adapted-css(string($written), 'attribute', false())"/>
  </xsl:template>

  <!-- Links to the layout's own elements. A browser finds no id in a shadow root, so each gets a stand-in in the page. -->

  <xsl:key name="slip:id" match="*[@id]" use="@id"/>

  <xsl:variable name="slip:targets" as="element()*" select="
      let $ids := $slip:layout//a/@href[starts-with(., '#')] ! substring(., 2)
      return $slip:layout/html/body[$slip:isolated]//*[@id = $ids][. is key('slip:id', @id)[1]]
             [slip:can-hold-content(.)][slip:holds(.) = 'flow'][slip:is-written(.)][not(slip:is-unwanted(.))]"/>

  <xsl:template match="a/@href[$slip:isolated][slip:in-layout(.)][. = $slip:targets/('#' || @id)]" priority="3.5">
    <xsl:attribute name="href" select="slip:link-url('#slipcover-' || substring(., 2))"/>
  </xsl:template>

  <!-- One that is around the page leads to the start of the page. -->
  <xsl:variable name="slip:slotted-targets" as="element()*" select="$slip:targets except $slip:body-slot/ancestor-or-self::*"/>

  <xsl:function name="slip:stand-in" as="element()">
    <xsl:param name="target" as="element()"/>
    <slipcover-target id="slipcover-{$target/@id}">
      <xsl:if test="$target intersect $slip:slotted-targets">
        <xsl:attribute name="slot" select="'#' || $target/@id"/>
      </xsl:if>
    </slipcover-target>
  </xsl:function>

  <xsl:template match="*[@id][$slip:isolated][. intersect $slip:slotted-targets]" priority="6.5">
    <xsl:variable name="written" as="node()*">
      <xsl:next-match/>
    </xsl:variable>
    <xsl:variable name="slot" as="element()">
      <slot name="#{@id}"/>
    </xsl:variable>
    <xsl:choose>
      <xsl:when test="count($written) = 1 and $written/@id = @id">
        <xsl:copy select="$written">
          <xsl:sequence select="@*, $slot, node()"/>
        </xsl:copy>
      </xsl:when>
      <xsl:otherwise>
        <xsl:sequence select="$slot, $written"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- Scripts -->

  <xsl:variable name="slip:shadow-scripts" as="xs:string*" select="
      $slip:shadow-frame-script[$slip:browser-finds-frame],
      $slip:new-body-script[$slip:page-head/script/@src[some $name in $slip:faces-scripts satisfies contains(lower-case(.), $name)]]"/>

  <!-- The sheet that frames.xsl adds does not reach into the shadow root. -->
  <xsl:variable name="slip:shadow-frame-script" as="xs:string" select="normalize-space('
      if (window.frameElement) document.body.shadowRoot.querySelectorAll(&quot;[data-slipcover-top-only]&quot;).forEach(e => e.remove())')"/>

  <!-- JSF navigates by Ajax, and then puts a new body in the place of the one that has the shadow root. -->
  <xsl:variable name="slip:faces-scripts" as="xs:string+" select="'faces.js', 'jsf.js'"/>
  <xsl:variable name="slip:new-body-script" as="xs:string" select="normalize-space('{
      let host = document.body;
      const targets = new Set(), keep = () => {
        const body = document.body;
        if (body &amp;&amp; !body.shadowRoot) body.attachShadow({mode: &quot;open&quot;}).append(...host.shadowRoot.childNodes);
        if (body?.shadowRoot) (host = body).prepend(...[...targets].filter(e => !e.isConnected));
        observer.observe(host, {childList: true});
      }, observer = new MutationObserver(keep);
      addEventListener(&quot;DOMContentLoaded&quot;, () => {
        document.querySelectorAll(&quot;slipcover-target&quot;).forEach(e => targets.add(e));
        observer.observe(document.documentElement, {childList: true});
        keep();
      });
    }')"/>
</xsl:stylesheet>
