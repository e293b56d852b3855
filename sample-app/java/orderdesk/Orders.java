package orderdesk;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The order book, which lasts as long as the process. */
public final class Orders {
  private static final List<Order> BOOK =
      new ArrayList<>(
          List.of(
              new Order(1041, "Harbour Chandlery", Product.ROPE, 6, "Shipped"),
              new Order(1042, "Chantier Naval du Léman", Product.VARNISH, 12, "Shipped"),
              new Order(1043, "Northside Joinery", Product.HINGES, 40, "Packed"),
              new Order(1044, "Bootswerft Lübeck", Product.SHACKLES, 150, "Packed"),
              new Order(1045, "Mill Lane Fencing", Product.BOLTS, 25, "Open"),
              new Order(1046, "Astilleros Coruña", Product.ROPE, 14, "Open")));

  private Orders() {}

  public static synchronized List<Order> all() {
    return List.copyOf(BOOK);
  }

  static Optional<Order> find(String number) {
    return all().stream().filter(o -> String.valueOf(o.number()).equals(number)).findFirst();
  }

  static synchronized Order place(String customer, Product product, int quantity) {
    int number = BOOK.get(BOOK.size() - 1).number() + 1;
    Order order = new Order(number, customer, product, quantity, "Open");
    BOOK.add(order);
    return order;
  }
}
