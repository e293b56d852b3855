<% request.startAsync().dispatch("/orders.jsp"); %>
