<%@ page contentType="text/html;charset=ISO-8859-1" session="false" import="orderdesk.*" %>
<% int status = response.getStatus(); %>
<HTML>
<HEAD><TITLE>Error <%= status %></TITLE></HEAD>
<BODY BGCOLOR="#FFFFE0">
<%@ include file="/WEB-INF/jsp/header.jspf" %>
<H1><FONT COLOR=red>Error <%= status %></FONT></H1>
<P><%= status == 404 ? "There is no such page or order."
     : status == 400 ? "An order needs a customer, a product and a quantity from 1 to 9999."
     : "The request could not be completed." %>
<P><A HREF="<%= root %>/index.jsp">Back to the orders</A>
<%@ include file="/WEB-INF/jsp/footer.jspf" %>
</BODY>
</HTML>
