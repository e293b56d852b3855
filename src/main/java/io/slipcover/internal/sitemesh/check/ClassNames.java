package io.slipcover.internal.sitemesh.check;

import io.slipcover.internal.sitemesh.config.WebXml;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The names in a class, read from its file without loading it (JVMS 4.4).
 *
 * @param parent the superclass, or empty if that is not known
 * @param symbols the names and descriptors of the types and members that it declares or uses
 * @param literals its string constants
 */
record ClassNames(String name, String parent, List<String> symbols, List<String> literals) {
  private static final Pattern IN_DESCRIPTOR = Pattern.compile("L([\\w$]++(?:/[\\w$]++)++)[;<]");
  private static final Pattern COMMENT = Pattern.compile("(?s)/\\*.*?\\*/|(?<!:)//[^\\n]*");
  private static final Pattern LITERAL = Pattern.compile("\"([^\"\\n]*)\"");
  private static final Pattern PACKAGE = Pattern.compile("\\bpackage\\s+([\\w.]+)");
  private static final Pattern WORD = Pattern.compile("[\\w$.]+");

  private static final List<String> SIGNS =
      List.of(
          "sitemesh",
          "slipcover",
          "addFilter",
          "WebFilter;",
          "FilterRegistration",
          "getServletFilters");

  /** Throws if the bytes are no class file. */
  static ClassNames ofClass(byte[] file) throws IOException {
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(file));
    if (in.readInt() != 0xCAFEBABE) {
      throw new IOException("It is not a class file.");
    }
    in.skipNBytes(4);
    int count = in.readUnsignedShort();
    Map<Integer, String> texts = new HashMap<>();
    Map<Integer, Integer> classes = new HashMap<>();
    Set<Integer> strings = new HashSet<>();
    int index = 1;
    while (index < count) {
      int tag = in.readUnsignedByte();
      switch (tag) {
        case 1 -> texts.put(index, in.readUTF());
        case 7 -> classes.put(index, in.readUnsignedShort());
        case 8 -> strings.add(in.readUnsignedShort());
        case 16, 19, 20 -> in.skipNBytes(2);
        case 15 -> in.skipNBytes(3);
        case 3, 4, 9, 10, 11, 12, 17, 18 -> in.skipNBytes(4);
        case 5, 6 -> in.skipNBytes(8);
        default -> throw new IOException("It has a constant of the unknown kind " + tag + ".");
      }
      // A long or a double takes two places.
      index += tag == 5 || tag == 6 ? 2 : 1;
    }
    in.skipNBytes(2);
    String name = texts.get(classes.get(in.readUnsignedShort()));
    String parent = texts.getOrDefault(classes.get(in.readUnsignedShort()), "");
    if (name == null) {
      throw new IOException("It names no class.");
    }
    List<String> symbols = new ArrayList<>();
    List<String> literals = new ArrayList<>();
    texts.forEach((at, text) -> (strings.contains(at) ? literals : symbols).add(text));
    return new ClassNames(name.replace('/', '.'), parent.replace('/', '.'), symbols, literals);
  }

  /** The same for a source file, in which only imports and full names tell what a type is. */
  static ClassNames ofSource(String path, String source) {
    String code = COMMENT.matcher(source).replaceAll(" ");
    Matcher home = PACKAGE.matcher(code);
    String simpleName = path.substring(path.lastIndexOf('/') + 1, path.lastIndexOf('.'));
    return new ClassNames(
        home.find() ? home.group(1) + "." + simpleName : simpleName,
        "",
        WORD.matcher(LITERAL.matcher(code).replaceAll(" "))
            .results()
            .map(word -> word.group().replace('.', '/'))
            .toList(),
        LITERAL.matcher(code).results().map(literal -> literal.group(1)).toList());
  }

  /** The types that it uses, and any filter that it names in a string, as for addFilter. */
  Set<String> types() {
    Set<String> types = new TreeSet<>();
    for (String symbol : symbols) {
      if (symbol.indexOf(';') >= 0) {
        IN_DESCRIPTOR
            .matcher(symbol)
            .results()
            .forEach(type -> types.add(type.group(1).replace('/', '.')));
      } else if (symbol.indexOf('/') > 0) {
        types.add(symbol.replace('/', '.'));
      }
    }
    literals.stream().filter(WebXml::isStockFilter).forEach(types::add);
    return types;
  }

  /** Whether it may use SiteMesh or register a filter, as few of a library's classes do. */
  boolean mayConcernUs() {
    return Stream.concat(symbols.stream(), literals.stream())
        .anyMatch(text -> SIGNS.stream().anyMatch(text::contains));
  }
}
