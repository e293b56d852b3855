<%@ page contentType="text/html;charset=ISO-8859-1" session="false" import="orderdesk.*" %>
<HTML>
<HEAD><TITLE>Orders</TITLE></HEAD>
<BODY BGCOLOR="#FFFFE0">
<%@ include file="/WEB-INF/jsp/header.jspf" %>
<H1>Orders</H1>
<TABLE CLASS=grid BORDER=2 CELLPADDING=3>
<TR BGCOLOR="#C0C0C0"><TH>No.<TH>Customer<TH>Product<TH ALIGN=right>Total<TH>Status
<% int open = 0, value = 0;
   for (Order order : Orders.all()) {
     if (order.status().equals("Open")) { open++; value += order.total(); } %>
<TR><TD><A HREF="order?no=<%= order.number() %>"><%= order.number() %></A>
    <TD><%= Format.html(order.customer()) %>
    <TD><%= order.product().label %>
    <TD ALIGN=right><%= Format.money(order.total()) %>
    <TD><SPAN CLASS="status <%= order.status().toLowerCase() %>"><%= order.status() %></SPAN>
<% } %>
</TABLE>
<DIV ID=sidebar>
<H3>To be packed</H3>
<P><B><%= open %></B> open orders, worth <B><%= Format.money(value) %></B>.
<P><A HREF=export>Download as CSV</A>
</DIV>
<%@ include file="/WEB-INF/jsp/footer.jspf" %>
</BODY>
</HTML>
