package orderdesk;

import java.util.Locale;

/** Values as the pages show them. */
public final class Format {
  private Format() {}

  public static String money(int cents) {
    return String.format(Locale.UK, "£%,.2f", cents / 100.0);
  }

  public static String html(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace("\"", "&quot;");
  }
}
