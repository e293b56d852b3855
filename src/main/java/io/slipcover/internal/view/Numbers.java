package io.slipcover.internal.view;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import net.sf.saxon.trans.DecimalSymbols;
import net.sf.saxon.trans.DecimalSymbols.Property;

/** Numbers as libxslt writes them. */
final class Numbers {
  private static final MathContext DIGITS = new MathContext(15, RoundingMode.HALF_EVEN);
  private static final double LEAST_PLAIN = 1e-5;
  private static final double MOST_PLAIN = 1e9;

  /** A required digit on the far side of an optional one. */
  private static final Pattern MISORDERED = Pattern.compile("^[^.]*0,?#|\\.0*#+0");

  private Numbers() {}

  static String toText(double number) {
    if (!Double.isFinite(number)) {
      return Double.toString(number);
    }
    if (number > Integer.MIN_VALUE && number < Integer.MAX_VALUE && number == (int) number) {
      return Integer.toString((int) number);
    }
    BigDecimal value = new BigDecimal(number).round(DIGITS).stripTrailingZeros();
    if (Math.abs(number) >= LEAST_PLAIN && Math.abs(number) <= MOST_PLAIN) {
      return value.toPlainString();
    }
    int exponent = value.precision() - value.scale() - 1;
    return value.scaleByPowerOfTen(-exponent).toPlainString()
        + String.format(Locale.ROOT, "e%+03d", exponent);
  }

  /**
   * The number at the digits of a picture. libxslt rounds a half up, and Saxon to the even digit.
   */
  static double rounded(double number, String picture, DecimalSymbols symbols) {
    String outline = outline(picture(picture, symbols), symbols);
    int point = outline.indexOf('.');
    long digits =
        point < 0 ? 0 : outline.chars().skip(point).filter(c -> c == '0' || c == '#').count();
    double scale =
        Math.pow(10, (double) digits + (outline.contains("%") ? 2 : outline.contains("‰") ? 3 : 0));
    double whole = Math.floor(Math.abs(number) * scale + 0.5);
    return whole < 1e15 && !outline.contains("e") ? Math.copySign(whole / scale, number) : number;
  }

  /** The picture that libxslt uses in place of one that it cannot read. */
  static String picture(String picture, DecimalSymbols symbols) {
    String zero = Character.toString(symbols.getMarker(Property.ZERO_DIGIT));
    if (picture.isEmpty()) {
      return zero;
    }
    return MISORDERED.matcher(outline(picture, symbols)).find()
        ? zero
            + Character.toString(symbols.getMarker(Property.DECIMAL_SEPARATOR_MARKER))
            + zero
            + Character.toString(symbols.getMarker(Property.DIGIT)).repeat(4)
        : picture;
  }

  /**
   * The picture for positive numbers in the default symbols, with a space for any other character.
   */
  private static String outline(String picture, DecimalSymbols symbols) {
    Map<Integer, String> usual = new HashMap<>();
    usual.put(symbols.getMarker(Property.DECIMAL_SEPARATOR_MARKER), ".");
    usual.put(symbols.getMarker(Property.GROUPING_SEPARATOR_MARKER), ",");
    usual.put(symbols.getMarker(Property.ZERO_DIGIT), "0");
    usual.put(symbols.getMarker(Property.DIGIT), "#");
    usual.put(symbols.getMarker(Property.PERCENT_MARKER), "%");
    usual.put(symbols.getMarker(Property.PER_MILLE_MARKER), "‰");
    usual.put(symbols.getMarker(Property.EXPONENT_SEPARATOR_MARKER), "e");
    return picture
        .codePoints()
        .takeWhile(character -> character != symbols.getMarker(Property.PATTERN_SEPARATOR))
        .mapToObj(character -> usual.getOrDefault(character, " "))
        .collect(Collectors.joining())
        .replaceAll("(?<![0#])e|e(?!0)", " ");
  }
}
