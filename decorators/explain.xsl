<?xml version="1.0" encoding="UTF-8"?>
<!-- The merge's decisions about one page and one layout, in words. -->
<xsl:stylesheet version="3.0"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns:map="http://www.w3.org/2005/xpath-functions/map"
    xmlns:slip="urn:slipcover"
    exclude-result-prefixes="#all">

  <xsl:import href="master.xsl"/>
  <xsl:include href="warnings.xsl"/>

  <xsl:template name="slip:explain" as="xs:string*">
    <xsl:variable name="title" as="xs:string" select="slip:title($slip:page)"/>
    <xsl:sequence select="
        'isolated: neither side''s CSS, ids or forms touch the other''s'[$slip:isolated],
        slip:warnings(function ($attribute, $fix) { name($attribute) || '=' || slip:quoted($attribute) || ' ' || $fix }),
        'title: ' || (if ($title) then 'the page''s, ' || slip:quoted($title) else 'the layout''s'),
        ($slip:body-slot | $slip:slots | $slip:layout//*[@data-slot-text])
          ! (slip:label(.) || ': ' || slip:source(.)),
        $slip:overriding ! ('the page''s value wins: ' || slip:setting(.)),
        $slip:loaded-elsewhere?*/. ! ('loaded once: ' || slip:loaded(.)),
        slip:loaded-twice() ! ('loaded twice, since leaving one out could change what it does: ' || .),
        outermost(($slip:drop-selector ! $slip:by-selector(.)) except $slip:moved)
          [not(ancestor::slip:aside)] ! ('dropped: ' || slip:label(.)),
        $slip:chosen-content[1] ! 'dropped: the rest of the body',
        count($slip:other-scripts except $slip:kept-scripts)[. gt 0]
          ! ('dropped: ' || . || ' of the page''s scripts. To keep them, add data-slot=&quot;scripts&quot; to the body slot.'),
        $slip:fillers?*[.//script][count($slip:page-body//script) gt count(.//script)]
          ! (slip:label(.) || ' has scripts, which run where it lands and so perhaps out of the page''s order')"/>
  </xsl:template>

  <xsl:function name="slip:loaded-twice" as="xs:string*">
    <xsl:variable name="loaders" as="element()*" select="
        ($slip:layout-loaders[slip:is-written(.)], slip:loaders($slip:page)[not(slip:is-left-out(.))]) except $slip:loaded-elsewhere?*"/>
    <xsl:for-each-group select="$loaders/slip:loaded(.)" group-by="slip:absolute-url(.)">
      <xsl:sequence select="current-group()[slip:in-page(.)][1][current-group()[slip:in-layout(.)]] ! string()"/>
    </xsl:for-each-group>
  </xsl:function>

  <!-- What the layout has that a Content-Security-Policy may block, each with the directives that apply, the first first. -->
  <xsl:template name="slip:policed" as="map(xs:string, item()*)*">
    <xsl:for-each select="$slip:layout//*[slip:is-written(.)][not(slip:is-unwanted(.) or ancestor::template | ancestor::noscript)]
                          except $slip:loaded-elsewhere?*">
      <xsl:variable name="kind" as="xs:string?" select="
          slip:policed-as(.)[not(current()/self::script[not(matches(@type, '^\s*$|script|module|importmap', 'i'))])]"/>
      <xsl:variable name="common" as="map(xs:string, item()*)" select="map {'early': slip:precedes-page-head(.), 'label': slip:label(.)}"/>
      <xsl:sequence select="(
          $kind ! map {
            'directives': (. || '-src-elem', . || '-src', 'default-src'), 'stored': slip:is-stored(current()),
            'nonce': (slip:nonce-for(current()), current()/@nonce)[1],
            'url': slip:loaded(current()) ! slip:rooted-url(.),
            'code': if (. = 'style') then slip:rooted-css(current(), false()) else string(current())},
          @*[name() = 'style' or matches(name(), '^on[a-z]+$')] ! map {
            'directives': ((if (name() = 'style') then 'style' else 'script') ! (. || '-src-attr', . || '-src'), 'default-src'),
            'attribute': name(), 'code': string()},
          (self::img/@src, self::link[contains(lower-case(@rel), 'icon')]/@href) ! slip:fetch(., ('img-src', 'default-src')),
          self::iframe/@src ! slip:fetch(., ('frame-src', 'child-src', 'default-src')),
          (self::audio | self::video | self::source)/@src ! slip:fetch(., ('media-src', 'default-src')),
          (self::object/@data, self::embed/@src) ! slip:fetch(., ('object-src', 'default-src')),
          self::form/@action ! slip:fetch(., 'form-action')) ! map:merge((., $common))"/>
    </xsl:for-each>
    <xsl:sequence select="
        (($slip:frame-script[$slip:layout//@data-top-only] ! ['data-top-only over plain HTTP', .]),
         $slip:shadow-scripts[$slip:isolated][. = $slip:new-body-script] ! ['keeping the layout when JSF replaces the body', .])
        ! map {'directives': ('script-src-elem', 'script-src', 'default-src'), 'label': 'the script for ' || ?1,
               'stored': true(), 'nonce': $slipcover-script-nonce, 'code': ?2}"/>
  </xsl:template>

  <xsl:function name="slip:fetch" as="map(xs:string, item()*)">
    <xsl:param name="url" as="attribute()"/>
    <xsl:param name="directives" as="xs:string+"/>
    <xsl:sequence select="map {'directives': $directives, 'url': slip:rooted-url($url)}"/>
  </xsl:function>

  <xsl:function name="slip:source" as="xs:string">
    <xsl:param name="slot" as="element()"/>
    <xsl:sequence select="$slot ! (
        if (not(slip:is-written(.)) or slip:is-unwanted(.)) then 'left out'
        else if (@data-slot-text and slip:text-for(.)) then 'the text ' || slip:quoted(slip:text-for(.))
        else if (. is $slip:body-slot) then 'the page''s ' || (slip:label($slip:chosen-content)[.], 'body')[1]
        else if (slip:filler(.)) then 'the page''s ' || slip:label(slip:filler(.))
          || ', by its id (data-slot=&quot;keep&quot; stops that)'[empty(slip:selected($slot))]
        else 'the layout''s own content')"/>
  </xsl:function>

  <!-- Elements as CSS selectors would name them. -->
  <xsl:function name="slip:label" as="xs:string">
    <xsl:param name="elements" as="element()*"/>
    <xsl:sequence select="
        string-join($elements ! (local-name() || (@id ! ('#' || .), string-join(tokenize(@class) ! ('.' || .)))[1]), ', ')"/>
  </xsl:function>

  <xsl:function name="slip:quoted" as="xs:string">
    <xsl:param name="text" as="xs:string"/>
    <xsl:sequence select="'&quot;' || $text || '&quot;'"/>
  </xsl:function>
</xsl:stylesheet>
