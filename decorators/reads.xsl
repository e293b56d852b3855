<?xml version="1.0" encoding="UTF-8"?>
<!--
  What the merge reads of a page. Both readers are driven by this, and show the merge nothing else:
  the rest of the page is opaque, and can only be copied. A rule that looks at another element, or
  at the value of another attribute, needs a word here.

  The root, the head and the body are always shown, and so is whatever a layout's selector matches.
  Whether a shown element has an attribute can always be asked. Nothing is shown within select,
  svg, math, template or noscript, and the ancestors of what is shown may be hidden.

  A read is a map of these, all optional:
    elements   the names that it covers; or else
    except     the names that it does not
    having     an attribute that the element must have
    is         what that attribute must be one of; or else
    holds      what it must hold one of, when it is put in lower case
    values     the attributes whose values are looked at. Pages that differ in these get plans of their own.
    traits     in-head: only children of the head
               first: of the elements that nothing else asks for, only the first is needed
               unwrapped: the element may lose its tags while its content stays in place
               resolved: the result depends on the page's folder
-->
<xsl:stylesheet version="3.0"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns:map="http://www.w3.org/2005/xpath-functions/map"
    xmlns:slip="urn:slipcover"
    exclude-result-prefixes="#all">

  <!-- The attributes whose values are looked at on any element that is shown. -->
  <xsl:variable name="slip:values-read" as="xs:string*" select="'id', 'class'"/>

  <xsl:variable name="slip:selectors-read" as="xs:string*"
      select="($slip:slots, $slip:body-slot)/(@data-slot-from, @data-slot-drop) ! normalize-space()"/>

  <xsl:variable name="slip:reads" as="map(xs:string, xs:string*)*">
    <!-- slots.xsl and content.xsl -->
    <xsl:variable name="immovable" as="xs:string*" select="$slip:contentless, 'svg', 'math'"/>
    <xsl:sequence select="
        map {'except': $immovable, 'having': 'id', 'is': $slip:slots/@id ! string()}[exists(?is)][not($slip:isolated)],
        $slip:body-slot[not($slip:isolated)]/@id ! map {'except': $immovable, 'having': 'id', 'is': string(), 'traits': 'unwrapped'}"/>
    <xsl:sequence select="map {'elements': 'script'}[$slip:body-slot[slip:is(., 'scripts')]]"/>

    <!-- head.xsl -->
    <xsl:variable name="naming" as="xs:string*" select="'name', 'property', 'http-equiv'"/>
    <xsl:variable name="meta" as="map(xs:string, xs:string*)"
        select="map {'elements': 'meta', 'values': $naming, 'traits': 'in-head'}"/>
    <xsl:variable name="names" as="xs:string*" select="
        ($slip:layout-head/meta/(@name, @property, @http-equiv),
         $slip:layout//@data-slot-text ! normalize-space()[starts-with(., 'meta.')] ! substring-after(., '.'))
        ! lower-case(.)"/>
    <xsl:sequence select="
        map {'elements': 'title', 'traits': 'first'},
        map:put($meta, 'having', 'charset'),
        map:merge(($meta, map {'having': 'http-equiv', 'holds': 'content-type'})),
        $naming[exists($names)] ! map:merge(($meta, map {'having': ., 'holds': $names})),
        map {'elements': 'link', 'having': 'rel', 'holds': 'canonical', 'values': 'rel', 'traits': 'in-head'}
          [$slip:layout-settings?canonical]"/>

    <!-- links.xsl -->
    <xsl:sequence select="map {'elements': 'base', 'values': 'href', 'traits': 'in-head'[$slip:isolated]}"/>

    <!-- isolate.xsl -->
    <xsl:sequence select="
        map {'elements': 'script', 'having': 'src', 'holds': $slip:faces-scripts, 'values': 'src', 'traits': 'in-head'}[$slip:isolated]"/>

    <!-- loaders.xsl: what may be a copy, and the first of the page's own, which later ones must not pass -->
    <xsl:for-each-group select="$slip:layout-loaders/slip:loaded(.)" group-by="name()">
      <xsl:sequence select="
          map {'elements': local-name(..), 'having': name(), 'holds': current-group() ! slip:file-name(.),
               'values': (name(), $slip:effective), 'traits': 'resolved'},
          if (parent::script) then map {'elements': 'script', 'traits': ('first', 'in-head')}
          else (map {'elements': 'style', 'traits': ('first', 'in-head')},
                map {'elements': 'link', 'having': 'rel', 'holds': 'stylesheet', 'values': 'rel', 'traits': ('first', 'in-head')})"/>
    </xsl:for-each-group>
  </xsl:variable>

  <!--
    What the merge only copies of a layout. Where that is written for each request, it is a hole too, so that
    a token or a name needs no plan of its own. Text, comments and the code of scripts always are.
      values    these attributes; a name may end in *
      queries   what follows the ? or ; of the URL in these
      except    reads, as above, of the elements whose values are looked at all the same
  -->
  <xsl:template name="slip:only-copied" as="map(xs:string, item()*)">
    <xsl:sequence select="map {
        'values': ('value', 'title', 'alt', 'placeholder', 'label', 'datetime', 'content', 'nonce', 'aria-*', 'data-*', 'on*'),
        'queries': ('href', 'src', 'action', 'formaction'),
        'except': (
          map {'values': ('data-slot*', 'data-include', 'data-title')},
          map {'elements': ('script', 'link', 'style', 'base'), 'values': ('src', 'href', 'title')},
          map {'elements': 'meta', 'having': 'http-equiv', 'values': 'content'},
          map {'elements': 'meta', 'having': 'name', 'holds': 'decorator', 'values': 'content'},
          map {'elements': ('html', 'head', 'body', 'main'), 'values': 'on*'},
          ('id', 'data-slot', 'data-slot-from') ! map {'having': ., 'values': 'on*'})
      }"/>
  </xsl:template>
</xsl:stylesheet>
