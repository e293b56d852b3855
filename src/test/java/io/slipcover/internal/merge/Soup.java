package io.slipcover.internal.merge;

import java.util.List;
import java.util.function.IntUnaryOperator;

/** Makes up pages, mostly well nested and partly not, that the test layouts take an interest in. */
final class Soup {
  private static final List<String> STARTS =
      split(
          "<!DOCTYPE html>|<!DOCTYPE html><html lang=de class=p><head>|<html>\n<head>\n"
              + "|<!-- a --><html><!-- b -->|<head id=h>|<title>First</title>");
  private static final List<String> HEAD =
      split(
          "<title> A &amp;\n b </title>|<title></title>|<title>é<b></title>|<meta charset=utf-8>"
              + "|<meta name=Description content='\"x\" &lt;'>|<meta name=description content=''>"
              + "|<meta name=other content=y>|<link rel=canonical href=/c?a&b>|<base href=/shop/>"
              + "|<link rel=stylesheet href=../css/site.css>|<link rel=stylesheet href=site.css>"
              + "|<script src=/shop/js/late.js></script>|<script>a<b</script>|<style>p{}</style>"
              + "|<noscript><link href=n></noscript>|<!-- c -->|\n|</head>|</div>"
              + "|<template><p id=sidebar>t</template>|<head>|<html>|<meta name=decorator content=inner>|<link class=old href=o>"
              + "|<script LOADER src=/shop/js/early.js></script>|<script LOADER src=../js/late.js></script>"
              + "|<link rel=stylesheet LOADER href=/shop/css/site.css>|<script LOADER>a()</script>"
              + "|<link rel='alternate stylesheet' href=/shop/css/site.css>|<style LOADER>p{}</style>"
              + "|<base target=_top>|<base href=http://elsewhere/ target=_top>"
              + "|<meta http-equiv=Content-Security-Policy content=\"default-src 'nonce-n0nce'\">"
              + "|<script src='/shop/js/late.js;jsessionid=1'></script>"
              + "|<meta http-equiv=Content-Type content=text/html>|<meta property=description content=p>");

  /** What real pages say of their scripts and styles. */
  private static final List<String> LOADER_ATTRIBUTES =
      split(
          "||||defer|async|nomodule|type=module|type=text/javascript|type=text/css|type=text/x-template"
              + "|media=print|media=all|nonce=n0nce|integrity=sha256-x|crossorigin=anonymous|id=l"
              + "|charset=utf-8|language=JavaScript|title=t|disabled|data-main=app|onload=f()");

  private static final List<String> BODIES =
      split("|<body>|</head>\n<body class='a b' onload='go()' style='x:y;' data-user=\"<u>\">");
  private static final List<String> NAMES =
      split(
          "div|div|div|p|p|span|span|ul|li|dl|dd|dt|h1|h2|a|b|font|nobr|form|button|pre|section"
              + "|object|noscript|o:p|X-Y|center|option|ruby|rt|td|tr|fieldset|dialog|details");
  private static final List<String> ATTRIBUTES =
      split(
          "||||||||| id=content| id=sidebar title='a&quot;b' onclick=f()| id=\"tools\" class=t"
              + "| ID=foot style=a:b| class='x old'| class=note| href=x| id=rows| id=side&#98;ar");
  private static final List<String> LEAVES =
      split(
          "text|text| |\n|\r\n|é|&amp;|&am|p;|<|<br>|<hr>|<img src=a class=old>|<input name=q>"
              + "|<!-- c -->|<?pi?>|<textarea>\n<p></textarea>|<select><option>a<option>b</select>"
              + "|<svg><title>t</title><g id=sidebar><path/></g></svg>|<script>'</div>'</script>"
              + "|<script src=../js/early.js></script>|<script src=../js/late.js> </script>"
              + "|<script LOADER src=../js/late.js></script>|<script class=old>a<b</script>"
              + "|<link rel=stylesheet LOADER href=../css/site.css>|<meta charset=utf-8>|<base href=/b/>"
              + "|</body>|</html>|</p>|</br>|<title>Late</title>|<iframe id=tools></iframe>");

  /** What a parser moves, reopens or ignores. */
  private static final List<String> MESS =
      split(
          "<b>|<i>|</b>|</i>|<font size=2>|<font SIZE='2'>|</font>|<a href=y>|<a name='n'/>|</a>|<nobr>"
              + "|<b><i>x</b></i>|<p><b>x</p>|<b><div>x</b>|<font><font><font><font>|<div/>|<p>|<li>"
              + "|<form>|<form action=f>|</form>|</form>|<input name=m>|<input type=HIDDEN name=h>"
              + "|text|&nbsp;| |<table>|</table>|<tr>|</td>|<center>|</center>|<pre>\n|<xmp>x</xmp>"
              + "|<body>|<body class=late>|<html lang=en>|<head>|<p a=b <i =c d\"e>"
              + "|<template><tr><td><b>t</td></template>|<template><form><input></div></template>"
              + "|<template><table><td><template><a></template></table><script></template></script></template>"
              + "|<select><option><b>a</b><br><script>a<b</script></select>"
              + "|<svg><image/><foreignObject><div><b>a</b><br></div></foreignObject></svg>"
              + "|<select><optgroup label=g><option selected>a</optgroup></option><!--c--><option>b<optgroup></select>"
              + "|<![if x]>|<!---->|<button>|<output></output>|<input form=sidebar>|<textarea>\r\n&lt;</textarea>"
              + "|<script><!-- write('<script></script>') --></script>");

  private final IntUnaryOperator below;

  /** How often in eight the page is a mess where it has the choice. */
  private final int messiness;

  private final StringBuilder page = new StringBuilder();

  private Soup(IntUnaryOperator below) {
    this.below = below;
    messiness = below.applyAsInt(4);
  }

  /** A page, from a source of numbers that are below the bound that it is given. */
  static String page(IntUnaryOperator below) {
    Soup soup = new Soup(below);
    soup.add(STARTS);
    for (int i = below.applyAsInt(4); i > 0; i--) {
      soup.add(HEAD);
    }
    soup.add(BODIES);
    soup.content(4);
    return soup.page.toString();
  }

  private void content(int depth) {
    for (int i = below.applyAsInt(4); i > 0; i--) {
      mess();
      int kind = below.applyAsInt(20);
      if (depth == 0 || kind < 7) {
        add(LEAVES);
      } else if (kind == 7) {
        page.append("</").append(pick(NAMES)).append('>');
      } else if (kind < 10) {
        element("table", () -> rows(depth - 1));
      } else {
        element(pick(NAMES), () -> content(depth - 1));
      }
    }
  }

  private void rows(int depth) {
    Runnable cell = () -> element("td", () -> content(depth));
    for (int i = below.applyAsInt(3); i > 0; i--) {
      mess();
      switch (below.applyAsInt(8)) {
        case 0 -> cell.run();
        case 1 -> element("caption", () -> content(depth));
        case 2 -> element("tbody", () -> element("tr", cell));
        case 3 -> page.append("<col>");
        default -> element("tr", cell);
      }
    }
  }

  private void mess() {
    for (int i = 0; i < 4 && below.applyAsInt(8) < messiness; i++) {
      add(MESS);
    }
  }

  private void element(String name, Runnable content) {
    page.append('<').append(name).append(pick(ATTRIBUTES)).append('>');
    content.run();
    if (below.applyAsInt(5) > 0) {
      page.append("</").append(name).append('>');
    }
  }

  private void add(List<String> choices) {
    String piece = pick(choices);
    page.append(
        piece.contains("LOADER") ? piece.replace("LOADER", pick(LOADER_ATTRIBUTES)) : piece);
  }

  private String pick(List<String> choices) {
    return choices.get(below.applyAsInt(choices.size()));
  }

  private static List<String> split(String choices) {
    return List.of(choices.split("\\|", -1));
  }
}
