<%@ page contentType="text/html;charset=ISO-8859-1" session="false" import="orderdesk.*" %>
<% Order order = (Order) request.getAttribute("order"); %>
<HTML>
<HEAD><TITLE>Order <%= order.number() %></TITLE></HEAD>
<BODY BGCOLOR="#FFFFE0">
<%@ include file="/WEB-INF/jsp/header.jspf" %>
<H1>Order <%= order.number() %></H1>
<TABLE CLASS=grid BORDER=2 CELLPADDING=3>
<TR><TH ALIGN=left>Customer<TD ID=customer><%= Format.html(order.customer()) %>
<TR><TH ALIGN=left>Product<TD><%= order.product().label %>
<TR><TH ALIGN=left>Quantity<TD><%= order.quantity() %>
<TR><TH ALIGN=left>Total<TD ID=total><%= Format.money(order.total()) %>
<TR><TH ALIGN=left>Status<TD><SPAN CLASS="status <%= order.status().toLowerCase() %>"><%= order.status() %></SPAN>
</TABLE>
<%@ include file="/WEB-INF/jsp/footer.jspf" %>
</BODY>
</HTML>
