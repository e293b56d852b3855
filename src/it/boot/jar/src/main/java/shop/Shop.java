package shop;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;

/** An application that the dependency alone decorates. */
@SpringBootApplication(proxyBeanMethods = false)
final class Shop {
  private Shop() {}

  public static void main(String[] args) {
    SpringApplication.run(Shop.class, args);
  }
}
