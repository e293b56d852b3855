<%@ page contentType="text/html;charset=ISO-8859-1" session="false" import="orderdesk.*" %>
<HTML>
<HEAD><TITLE>New order</TITLE>
<SCRIPT LANGUAGE="JavaScript">
<!--
var stock;
function start() {
  document.entry.customer.focus();
  var request = new XMLHttpRequest();
  request.onload = function () { stock = JSON.parse(request.responseText); recalculate(); };
  request.open("GET", "api/stock");
  request.send();
}
function recalculate() {
  if (!stock) return;
  var form = document.entry, item = stock[form.product.value];
  form.total.value = (item.price * form.quantity.value / 100).toFixed(2);
}
//-->
</SCRIPT>
</HEAD>
<BODY BGCOLOR="#FFFFE0" onLoad="start()">
<%@ include file="/WEB-INF/jsp/header.jspf" %>
<H1>New order</H1>
<TABLE CELLPADDING=4>
<FORM NAME=entry METHOD=POST ACTION=order>
<TR><TD>Customer<TD><INPUT NAME=customer SIZE=30>
<TR><TD>Product<TD><SELECT NAME=product onChange="recalculate()">
<% for (Product product : Product.values()) { %>
  <OPTION VALUE=<%= product %>><%= product.label %>
<% } %>
</SELECT>
<TR><TD>Quantity<TD><INPUT NAME=quantity VALUE=1 SIZE=4 MAXLENGTH=4 onKeyUp="recalculate()">
<TR><TD>Total, &pound;<TD><INPUT NAME=total SIZE=10 READONLY>
<TR><TD><TD><INPUT TYPE=submit VALUE="Place order">
</FORM>
</TABLE>
<DIV ID=sidebar>
<H3>Same-day dispatch</H3>
<P>Orders placed before 14:00 leave today.
</DIV>
<%@ include file="/WEB-INF/jsp/footer.jspf" %>
</BODY>
</HTML>
