<%@ page contentType="text/html;charset=ISO-8859-1" session="false" import="orderdesk.*" %>
<HTML>
<HEAD><TITLE>Stock</TITLE></HEAD>
<BODY BGCOLOR="#FFFFE0">
<%@ include file="/WEB-INF/jsp/header.jspf" %>
<H1>Stock</H1>
<TABLE CLASS=grid BORDER=2 CELLPADDING=3>
<TR BGCOLOR="#C0C0C0"><TH>Product<TH ALIGN=right>Price<TH ALIGN=right>On hand
<% for (Product product : Product.values()) { %>
<TR><TD><%= product.label %><TD ALIGN=right><%= Format.money(product.price) %><TD ALIGN=right><%= product.stock %>
<% } %>
</TABLE>
<P ID=notice>Stock is counted every Friday. <A HREF="sales.jsp">Sales by product</A>
<%@ include file="/WEB-INF/jsp/footer.jspf" %>
</BODY>
</HTML>
