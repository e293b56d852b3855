package orderdesk;

/** One customer's order for one product. */
public record Order(int number, String customer, Product product, int quantity, String status) {
  /** In cents. */
  public int total() {
    return product.price * quantity;
  }
}
