<% response.sendRedirect("orders.jsp"); %>
