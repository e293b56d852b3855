<%@ page contentType="text/html;charset=ISO-8859-1" session="false" import="orderdesk.*" %>
<HTML>
<HEAD><TITLE>Sales</TITLE></HEAD>
<BODY BGCOLOR="#FFFFE0">
<%@ include file="/WEB-INF/jsp/header.jspf" %>
<H1>Sales</H1>
<TABLE CLASS=grid BORDER=2 CELLPADDING=3>
<TR BGCOLOR="#C0C0C0"><TH>Product<TH ALIGN=right>Units<TH ALIGN=right>Value
<% for (Product product : Product.values()) {
     int units = 0;
     for (Order order : Orders.all()) if (order.product() == product) units += order.quantity(); %>
<TR><TD><%= product.label %><TD ALIGN=right><%= units %><TD ALIGN=right><%= Format.money(units * product.price) %>
<% } %>
</TABLE>
<%@ include file="/WEB-INF/jsp/footer.jspf" %>
</BODY>
</HTML>
