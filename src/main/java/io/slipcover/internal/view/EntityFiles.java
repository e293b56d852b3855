package io.slipcover.internal.view;

import io.slipcover.internal.encoding.Encoding;
import io.slipcover.internal.source.FilesRead;
import io.slipcover.internal.source.Sources;
import io.slipcover.internal.xslt.Sandbox;
import java.io.StringReader;
import java.net.URI;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jsoup.nodes.Entities;
import org.jspecify.annotations.Nullable;
import org.xml.sax.InputSource;
import org.xml.sax.ext.DefaultHandler2;

/**
 * Gives the parser of one document the DTD and the entity files that the application has for it.
 */
final class EntityFiles extends DefaultHandler2 {
  private static final Pattern DECLARATIONS = Pattern.compile("(?i)\\.(dtd|ent|mod)$");
  private static final Pattern DOCTYPE =
      Pattern.compile(
          "<!DOCTYPE\\s++[^\\s>]++\\s++(?:SYSTEM|PUBLIC\\s++(?:\"[^\"]*+\"|'[^']*+'))\\s++[\"']([^\"']*+)");
  private static final String NAME = "([\\p{L}_][\\p{L}\\p{N}_.:-]*+)";
  private static final Pattern DECLARED = Pattern.compile("<!ENTITY\\s++" + NAME);
  private static final Pattern REFERENCE =
      Pattern.compile(
          "(?s)<!--.*?(?:-->|\\z)|<!\\[CDATA\\[.*?(?:]]>|\\z)|<\\?.*?(?:\\?>|\\z)|&" + NAME + ";");
  private static final Set<String> PREDEFINED = Set.of("lt", "gt", "amp", "quot", "apos");
  private static final int MAX_WARNINGS = 10;

  private final String document;
  private final String text;
  private final Site site;
  private final FilesRead reading;
  private final Predicate<String> mayRead;

  /** The text that was given for each name, which is empty for a file that was not read. */
  private final Map<String, String> given = new LinkedHashMap<>();

  private final Set<String> unread = new LinkedHashSet<>();

  EntityFiles(
      String document, String text, Site site, FilesRead reading, Predicate<String> mayRead) {
    this.document = document;
    this.text = text;
    this.site = site;
    this.reading = reading;
    this.mayRead = mayRead;
  }

  /**
   * The files for data. What a servlet or a JSP sends may be a visitor's, and no security
   * constraint binds an entity, so it gets only public files of declarations.
   */
  static EntityFiles ofData(String path, String text, Site site, Sources sources) {
    FilesRead reading = new FilesRead(sources);
    // Asked at each reference, and answered once.
    Map<String, Boolean> stored = new HashMap<>();
    return new EntityFiles(
        path,
        text,
        site,
        reading,
        name ->
            PublicFiles.isPublic(name)
                && (DECLARATIONS.matcher(name).find()
                    || stored.computeIfAbsent(path, data -> holds(reading.read(data), text))));
  }

  private static boolean holds(byte @Nullable [] file, String text) {
    return file != null && Encoding.decodeXml(file).equals(text);
  }

  @Override
  public InputSource resolveEntity(
      @Nullable String entity, @Nullable String publicId, @Nullable String base, String url) {
    String name = site.nameOf(absolute(url, base), this::isReadable);
    if (!isReadable(name)) {
      return new InputSource(
          new StringReader(given.computeIfAbsent(name, absent -> standIn(publicId, url, name))));
    }
    return Sandbox.input(name, given.computeIfAbsent(name, this::textOf));
  }

  /** Tells of the text that the document has lost. The parser says nothing of an attribute's. */
  void report(Warnings warnings) {
    if (given.isEmpty()) {
      return;
    }
    unread.stream()
        .limit(MAX_WARNINGS)
        .forEach(
            name ->
                warnings.add(
                    document,
                    0,
                    "The entity "
                        + name
                        + " is left out: it is not a file of the application that this document may read."));
    Map<String, String> texts = new LinkedHashMap<>(Map.of(document, text));
    given.forEach(texts::putIfAbsent);
    Set<String> known = new HashSet<>(PREDEFINED);
    texts
        .values()
        .forEach(
            each ->
                DECLARED.matcher(each).results().forEach(declared -> known.add(declared.group(1))));
    texts.forEach(
        (file, each) ->
            references(each)
                .filter(reference -> known.add(reference.group(1)))
                .limit(MAX_WARNINGS)
                .forEach(
                    reference ->
                        warnings.add(
                            file,
                            1
                                + (int)
                                    each.chars()
                                        .limit(reference.start())
                                        .filter(c -> c == '\n')
                                        .count(),
                            reference.group()
                                + " is left out: no DTD or entity file of the application declares it.")));
  }

  private boolean isReadable(String name) {
    return mayRead.test(name) && reading.read(name) != null;
  }

  /** The text is decoded already, and the parser refuses a declaration that names no encoding. */
  private String textOf(String name) {
    return Encoding.decodeXml(Objects.requireNonNull(reading.read(name)))
        .replaceFirst("^<\\?xml\\s[^>]*>", "");
  }

  /**
   * A published DTD, such as XHTML's, RSS's or DocBook's, gives characters the names that HTML
   * does.
   */
  private String standIn(@Nullable String publicId, String url, String name) {
    Matcher doctype = DOCTYPE.matcher(text);
    if (!doctype.find() || !url.equals(doctype.group(1))) {
      unread.add(name);
      return "";
    }
    if (publicId == null) {
      return "";
    }
    return Stream.concat(Stream.of(text), given.values().stream())
        .flatMap(EntityFiles::references)
        .map(reference -> reference.group(1))
        .filter(entity -> Entities.isNamedEntity(entity) && !PREDEFINED.contains(entity))
        .distinct()
        .map(EntityFiles::declaration)
        .collect(Collectors.joining());
  }

  private static String declaration(String entity) {
    return Entities.getByName(entity)
        .codePoints()
        .mapToObj(character -> "&#38;#" + character + ";")
        .collect(Collectors.joining("", "<!ENTITY " + entity + " '", "'>"));
  }

  private static Stream<MatchResult> references(String text) {
    return REFERENCE.matcher(text).results().filter(found -> found.group(1) != null);
  }

  private String absolute(String url, @Nullable String base) {
    try {
      return URI.create(base == null ? Sandbox.uriOf(document) : base)
          .resolve(url.replace(" ", "%20"))
          .toString();
    } catch (IllegalArgumentException notAUrl) {
      return url;
    }
  }
}
