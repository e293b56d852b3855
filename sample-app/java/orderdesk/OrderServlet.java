package orderdesk;

import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;

/** Shows an order by forwarding to a JSP, and takes new ones. */
public final class OrderServlet extends HttpServlet {
  @Override
  protected void doGet(HttpServletRequest request, HttpServletResponse response)
      throws IOException, ServletException {
    Optional<Order> order = Orders.find(request.getParameter("no"));
    if (order.isEmpty()) {
      response.sendError(HttpServletResponse.SC_NOT_FOUND);
      return;
    }
    request.setAttribute("order", order.get());
    request.getRequestDispatcher("/WEB-INF/jsp/order.jsp").forward(request, response);
  }

  @Override
  protected void doPost(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    // Browsers submit in the encoding of the form's page.
    request.setCharacterEncoding("ISO-8859-1");
    String customer = field(request, "customer");
    String quantity = field(request, "quantity");
    Optional<Product> product =
        Arrays.stream(Product.values())
            .filter(p -> p.name().equals(field(request, "product")))
            .findFirst();
    if (customer.isEmpty() || product.isEmpty() || !quantity.matches("[1-9][0-9]{0,3}")) {
      response.sendError(HttpServletResponse.SC_BAD_REQUEST);
      return;
    }
    Order order = Orders.place(customer, product.get(), Integer.parseInt(quantity));
    response.sendRedirect("order?no=" + order.number());
  }

  private static String field(HttpServletRequest request, String name) {
    return Objects.requireNonNullElse(request.getParameter(name), "").strip();
  }
}
