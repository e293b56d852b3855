<%@ page session="false" %><!DOCTYPE html>
<html>
<head>
  <meta name="decorator" content="default">
</head>
<body>
  <div data-slot="body"></div>
  <div id="sidebar">
    <h3>${slipcover.title}</h3>
    <nav aria-label="News">
      <a href="blog/all">All posts</a>
      <a href="blog/brief">Headlines</a>
    </nav>
    <% HttpSession visit = request.getSession(false); %>
    <% if (visit != null && visit.getAttribute("user") != null) { %>
      <p class="user">Signed in as <%= visit.getAttribute("user") %></p>
    <% } else { %>
      <form action="blog/all" method="post"><p><input type="submit" value="Sign in"></p></form>
    <% } %>
  </div>
</body>
</html>
