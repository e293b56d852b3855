package orderdesk;

import static java.util.stream.Collectors.joining;

import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Arrays;

/** Prices and stock as JSON, for the order form's script. */
public final class StockServlet extends HttpServlet {
  @Override
  protected void doGet(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    response.setContentType("application/json");
    response
        .getWriter()
        .print(
            Arrays.stream(Product.values())
                .map(p -> "\"%s\":{\"price\":%s,\"stock\":%s}".formatted(p, p.price, p.stock))
                .collect(joining(",", "{", "}")));
  }
}
