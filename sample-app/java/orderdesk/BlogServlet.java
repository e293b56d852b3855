package orderdesk;

import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;

/** The warehouse's news, as XML that names the view for it. */
public final class BlogServlet extends HttpServlet {
  private static final long serialVersionUID = 1;

  private static final String POSTS =
      """
      <post date="2001-11-05"><title>Winter hours</title>
        <text>From December the warehouse closes at 16:00 on Fridays.</text></post>
      <post date="2001-10-22"><title>Rope &amp; chain move to bay 4</title>
        <text>Pick lists show the new bay from today. The old racks go on Thursday.</text></post>
      """;

  @Override
  protected void doGet(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    String page = "/brief".equals(request.getPathInfo()) ? "showBrief" : "showAll";
    response.setContentType("text/xml;charset=UTF-8");
    response
        .getWriter()
        .printf("<xml><section>Blogs</section><page>%s</page><data>%s</data></xml>", page, POSTS);
  }

  /** Signs in. The sample has one account, and asks for no password. */
  @Override
  protected void doPost(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    request.getSession().setAttribute("user", "warehouse");
    response.sendRedirect(request.getContextPath() + "/blog/all");
  }
}
