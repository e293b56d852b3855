<?xml version="1.0" encoding="UTF-8"?>
<!--
  Scripts and stylesheets that both sides load.

  Of two copies with the same effect, the later is left out if its own side keeps its order: all
  that this side loaded before it must also come before the copy that stays. When in doubt, both load.
-->
<xsl:stylesheet version="3.0"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns:map="http://www.w3.org/2005/xpath-functions/map"
    xmlns:slip="urn:slipcover"
    exclude-result-prefixes="#all">

  <!-- With the URL, these decide a copy's effect. One that has any other attribute may be read by a script. -->
  <xsl:variable name="slip:effective" as="xs:string*" select="
      'type', 'defer', 'async', 'nomodule', 'media', 'rel', 'integrity', 'crossorigin', 'referrerpolicy',
      'charset', 'title', 'disabled'"/>

  <xsl:param name="slip:layout-loaders" as="element()*" select="slip:loaders($slip:layout)[not($slip:isolated)]"/>

  <xsl:param name="slip:layout-files" as="xs:string*" select="$slip:layout-loaders/slip:loaded(.) ! slip:file-name(.)"/>

  <xsl:variable name="slip:loaded-elsewhere" as="map(xs:string, element())" select="
      if ($slip:page[exists($slip:layout-files)]/(descendant::script/@src, descendant::link/@href)
          [some $name in $slip:layout-files satisfies contains(lower-case(.), $name)])
      then slip:second-copies() else map {}"/>

  <xsl:function name="slip:second-copies" as="map(xs:string, element())">
    <!-- What moves to another slot runs at that slot's place, and is left alone. -->
    <xsl:variable name="of-page" as="element()*" select="
        slip:loaders($slip:page)[not(slip:is-left-out(.))]
        [every $moved in ancestor::* ! $slip:destinations(generate-id()) satisfies $moved is $slip:body-slot]"/>
    <xsl:variable name="of-layout" as="element()*"
        select="$slip:layout-loaders[exists($of-page)][slip:is-written(.)][not(slip:is-unwanted(.))]"/>
    <xsl:variable name="first" as="element()*" select="$of-layout[slip:precedes-page-head(.)]"/>
    <xsl:variable name="last" as="element()*" select="
        $of-layout[. >> $slip:body-slot]
          [not(slip:is($slip:body-slot, 'append') and ancestor::* intersect $slip:body-slot)]"/>
    <xsl:variable name="in-order" as="element()*" select="
        $first, $of-page[parent::head], $of-layout except ($first, $last), $of-page[not(parent::head)], $last"/>
    <!-- Working out an effect is slow, and only copies of a file with one name can have the same. -->
    <xsl:variable name="effects" as="map(xs:string, xs:string?)">
      <xsl:map>
        <xsl:for-each-group select="$in-order" group-by="slip:loaded(.) ! slip:file-name(.)">
          <xsl:sequence select="current-group()[last() gt 1] ! map:entry(generate-id(), slip:effect(.))"/>
        </xsl:for-each-group>
      </xsl:map>
    </xsl:variable>
    <xsl:sequence select="
        map:merge((slip:needless($in-order[self::script], $effects), slip:needless($in-order[not(self::script)], $effects))
                  ! map:entry(generate-id(), .))"/>
  </xsl:function>

  <xsl:template match="(script | link)[@src or @href][$slip:loaded-elsewhere(generate-id())]" priority="3"/>

  <!-- Of loaders of one kind, in the order of the result, those that an earlier copy can stand in for. -->
  <xsl:function name="slip:needless" as="element()*">
    <xsl:param name="loaders" as="element()*"/>
    <xsl:param name="effects" as="map(xs:string, xs:string?)"/>
    <xsl:iterate select="$loaders">
      <!-- The positions of the copies that stay, by their side and effect. -->
      <xsl:param name="kept" as="map(xs:string, xs:integer*)" select="map {}"/>
      <!-- For each side, by whether it is the page, the position that its next loader must follow. -->
      <xsl:param name="floor" as="map(xs:boolean, xs:integer)" select="map {true(): 0, false(): 0}"/>
      <xsl:variable name="loader" as="element()" select="."/>
      <xsl:variable name="side" as="xs:boolean" select="slip:in-page(.)"/>
      <xsl:variable name="effect" as="xs:string?" select="$effects(generate-id())"/>
      <!-- One in the page's body may need the elements above it. -->
      <xsl:variable name="earlier" as="xs:integer?" select="
          $effect[not($side) or $loader/parent::head] ! $kept(not($side) || .)
          [. gt $floor($side)][let $at := . return slip:can-stand-in($loaders[$at], $loader)][1]"/>
      <!-- The layout's own code may undo a library, as jQuery.noConflict() does, so the page needs its copy. -->
      <xsl:variable name="sides" as="xs:boolean+" select="$side, true()[not($side) and $loader/self::script[not(@src)]]"/>
      <xsl:variable name="position" as="xs:integer" select="($earlier, position())[1]"/>
      <xsl:sequence select=".[exists($earlier)]"/>
      <xsl:next-iteration>
        <xsl:with-param name="kept" select="
            if ($earlier or not($effect)) then $kept
            else map:put($kept, $side || $effect, ($kept($side || $effect), $position))"/>
        <xsl:with-param name="floor" select="map:merge(($sides ! map:entry(., $position), $floor))"/>
      </xsl:next-iteration>
    </xsl:iterate>
  </xsl:function>

  <xsl:function name="slip:can-stand-in" as="xs:boolean">
    <xsl:param name="earlier" as="element()"/>
    <xsl:param name="later" as="element()"/>
    <xsl:sequence select="not($later/(@id | @class)) and (slip:has-nonce($earlier) or not(slip:has-nonce($later)))"/>
  </xsl:function>

  <!-- The same for two copies that do the same. Nothing for what is written inline, or may do more. -->
  <xsl:function name="slip:effect" as="xs:string?">
    <xsl:param name="loader" as="element()"/>
    <xsl:variable name="others" as="attribute()*" select="
        $loader/(@* except (slip:loaded(.), @id, @class, @nonce, @language, @slip:matches, @slip:origin))
        [not(name() = $slip:effective)]"/>
    <xsl:sequence select="
        slip:loaded($loader)[empty($others)] ! string-join(
          (slip:absolute-url(.), slip:file-name(.), sort($loader/@*[name() = $slip:effective] ! slip:said-by(.))), '&#10;')"/>
  </xsl:function>

  <!-- An attribute in one spelling, or nothing if it only says what holds without it. -->
  <xsl:function name="slip:said-by" as="xs:string?">
    <xsl:param name="attribute" as="attribute()"/>
    <xsl:sequence select="$attribute ! (
        if (name() = ('defer', 'async', 'nomodule', 'disabled')) then name()
        else if (name() = ('integrity', 'title')) then name() || '=' || .
        else (name() || '=' || lower-case(normalize-space()))
             [not(. = ('type=', 'type=text/javascript', 'type=application/javascript', 'type=text/css', 'media=', 'media=all'))])"/>
  </xsl:function>

  <xsl:function name="slip:loaders" as="element()*">
    <xsl:param name="document" as="document-node()"/>
    <xsl:sequence select="
        ($document//script | $document//style | $document//link[contains(lower-case(@rel), 'stylesheet')])
        [not(ancestor::template | ancestor::noscript)]"/>
  </xsl:function>

  <xsl:function name="slip:loaded" as="attribute()?">
    <xsl:param name="loader" as="element()"/>
    <xsl:sequence select="$loader/(self::script/@src, self::link/@href)[normalize-space()]"/>
  </xsl:function>

  <xsl:function name="slip:precedes-page-head" as="xs:boolean">
    <xsl:param name="element" as="element()"/>
    <xsl:sequence select="exists($element/ancestor::head) and not($element >> $slip:head-slot)"/>
  </xsl:function>

  <!-- A URL of either side in a form that can be compared. It is never written. -->
  <xsl:function name="slip:absolute-url" as="xs:string">
    <xsl:param name="url" as="attribute()"/>
    <xsl:variable name="folder" as="xs:string" select="slip:resolve($slipcover-folder, 'http://application/')"/>
    <xsl:variable name="absolute" as="xs:string" select="
        if (slip:in-layout($url)) then slip:resolve(slip:rooted-url($url), $folder)
        else slip:resolve($url, slip:resolve(string($slip:page-base[not(. >> $url)]), $folder))"/>
    <xsl:sequence select="
        replace($absolute, '^([^?#]*?);jsessionid=[^;/?#]*', '$1', 'i')
        ! (if (slip:has-own-host(.)) then replace(., '^[^/]*//[^/]*', 'http://application') else .)"/>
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
