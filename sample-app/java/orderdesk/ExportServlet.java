package orderdesk;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;

/** The order book as a download. */
public final class ExportServlet extends HttpServlet {
  @Override
  protected void doGet(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    StringBuilder csv = new StringBuilder("number,customer,product,quantity,status\r\n");
    for (Order o : Orders.all()) {
      String customer = o.customer().replace("\"", "\"\"");
      csv.append(
          "%s,\"%s\",%s,%s,%s\r\n"
              .formatted(o.number(), customer, o.product(), o.quantity(), o.status()));
    }
    response.setContentType("text/csv;charset=UTF-8");
    response.setHeader("Content-Disposition", "attachment; filename=orders.csv");
    response.getOutputStream().write(csv.toString().getBytes(UTF_8));
  }
}
