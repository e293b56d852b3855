package orderdesk;

/** What the warehouse sells. Prices are in cents. */
public enum Product {
  BOLTS("Hex bolts M8, box of 200", 1840, 412),
  HINGES("Brass hinges, pair", 725, 96),
  ROPE("Manila rope, 50 m", 4290, 18),
  SHACKLES("Bow shackles, 10 mm", 315, 240),
  VARNISH("Marine varnish, 2.5 l", 3675, 7);

  public final String label;
  public final int price;
  public final int stock;

  Product(String label, int price, int stock) {
    this.label = label;
    this.price = price;
    this.stock = stock;
  }
}
