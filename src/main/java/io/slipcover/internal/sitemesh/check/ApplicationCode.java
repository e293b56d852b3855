package io.slipcover.internal.sitemesh.check;

import io.slipcover.internal.sitemesh.config.FileLine;
import io.slipcover.internal.sitemesh.config.Finding;
import io.slipcover.internal.sitemesh.config.WebXml;
import io.slipcover.internal.source.Resource;
import io.slipcover.internal.source.Sources;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** An application's classes and jars, which are read and never loaded. */
final class ApplicationCode {
  private static final Pattern CLASS = Pattern.compile("^/(WEB|BOOT)-INF/classes/.*\\.class$");
  private static final Pattern JAR = Pattern.compile("^/(WEB|BOOT)-INF/lib[^/]*/.*\\.jar$");
  private static final Pattern NAMES_CLASSES =
      Pattern.compile("\\.(xml|tld|properties|ya?ml|jsp[fx]?|tagx?)$|/META-INF/services/");
  private static final Pattern NAME = Pattern.compile("[\\w$][\\w$.]+");

  /** The types by which a container or Spring finds a class that nothing names. */
  private static final Pattern FOUND_BY_SCANNING =
      Pattern.compile(
          ".*\\.servlet\\.(annotation\\.Web\\w+|ServletContainerInitializer)"
              + "|org\\.springframework\\.(stereotype\\..*|.*\\.(Configuration|\\w+Initializer))");

  private static final Pattern MAKES_FILTER =
      Pattern.compile("\\.sitemesh\\.(\\w+\\.)?(SiteMeshFilter(Builder)?)?$");
  private static final Pattern JSP_CLASS = Pattern.compile("_jspx?$");

  /** Jasper's escapes, and the characters that they stand for. */
  private static final Pattern MANGLED = Pattern.compile("_00[0-9a-f]{2}|[^a-zA-Z0-9]");

  /** New in Spring Boot 3.2, the first under which the filter installs itself. */
  private static final String RECENT_BOOT =
      "org.springframework.boot.task.ThreadPoolTaskExecutorBuilder";

  private record OwnClass(ClassNames type, FileLine place) {}

  private final List<OwnClass> own = new ArrayList<>();
  private final List<Library> libraries = new ArrayList<>();
  private final Map<String, String> parents = new HashMap<>();

  private final Set<String> namedInFiles = new HashSet<>();

  /** The classes that the application's own classes and files name, and their ancestors. */
  private final Set<String> named = new HashSet<>();

  ApplicationCode(Sources sources, List<String> files, List<Finding> findings) {
    boolean built = files.stream().anyMatch(CLASS.asPredicate());
    for (String file : files) {
      FileLine place = new FileLine(file, 0, findings);
      try {
        if (CLASS.matcher(file).find()) {
          take(place, ClassNames.ofClass(content(sources, file)));
        } else if (!built && file.endsWith(".java")) {
          take(place, ClassNames.ofSource(file, text(sources, file)));
        } else if (JAR.matcher(file).find()) {
          libraries.addAll(Library.read(place, content(sources, file)));
        } else if (NAMES_CLASSES.matcher(file).find()) {
          String text = MigrationCheck.XML_COMMENT.matcher(text(sources, file)).replaceAll("");
          NAME.matcher(text).results().forEach(name -> namedInFiles.add(name.group()));
        }
      } catch (IOException unreadable) {
        place.warn("This file could not be read, so it may use SiteMesh unnoticed.");
      }
    }
    libraries.forEach(library -> library.parents.forEach(parents::putIfAbsent));
    fragments()
        .flatMap(fragment -> fragment.classes().stream())
        .forEach(type -> namedInFiles.add(type.name()));
    named.addAll(namedInFiles);
    followNames();
  }

  /** Tells of each class that uses SiteMesh. */
  void report() {
    for (OwnClass found : own) {
      String advice = Advice.on(found.type());
      if (advice != null) {
        found.place().refuse(advice);
      }
    }
    libraries.forEach(this::report);
  }

  boolean isEmpty() {
    return own.isEmpty() && libraries.isEmpty();
  }

  boolean has(String className) {
    return parents.containsKey(className);
  }

  /** Whether a class is a filter of SiteMesh's or of ours, or descends from one. */
  boolean isFilter(String className) {
    return lineage(className).stream().anyMatch(WebXml::isStockFilter);
  }

  /** Whether anything may register such a filter. Only running the code would tell for sure. */
  boolean mayRegisterFilter() {
    return has(RECENT_BOOT)
        || namedInFiles.stream().anyMatch(this::isFilter)
        || Stream.concat(
                own.stream().map(OwnClass::type),
                libraries.stream().flatMap(library -> library.users.values().stream()))
            .anyMatch(this::mayRegisterFilter);
  }

  private boolean mayRegisterFilter(ClassNames type) {
    return isFilter(type.name())
        ? startsItself(type)
        : Stream.concat(type.types().stream(), type.literals().stream())
            .anyMatch(name -> isFilter(name) || MAKES_FILTER.matcher(name).find());
  }

  boolean hasBootStarter() {
    return libraries.stream().anyMatch(Library::isBootStarter);
  }

  /** Whether a jar maps a servlet to a path, or the JSP at that path is there as a class. */
  boolean serves(String path) {
    String letters = MANGLED.matcher(path).replaceAll("");
    return fragments().anyMatch(fragment -> fragment.servletPaths().contains(path))
        || parents.keySet().stream()
            .filter(JSP_CLASS.asPredicate())
            .anyMatch(
                name -> MANGLED.matcher(name).replaceAll("").equals("orgapachejsp" + letters));
  }

  /**
   * Many libraries have support for SiteMesh that nobody switches on, so that alone is no fault. It
   * is one in a class that the application uses, and in a jar that has little else.
   */
  private void report(Library library) {
    Map<String, String> advice = new TreeMap<>();
    library.users.forEach((name, type) -> advice.computeIfAbsent(name, key -> Advice.on(type)));
    boolean essential = 2 * advice.size() >= library.parents.size();
    advice.forEach(
        (name, change) -> {
          if (essential || named.contains(name)) {
            library.place.refuse(change);
          } else {
            library.place.warn(
                change
                    + " The application does not name this class, so if it is a library's optional support, leave it.");
          }
        });
  }

  private void take(FileLine place, ClassNames type) {
    own.add(new OwnClass(type, place));
    parents.put(type.name(), type.parent());
    named.addAll(type.types());
    named.addAll(type.literals());
  }

  /** It does not follow a library's other classes, which may name their optional parts. */
  private void followNames() {
    Map<String, ClassNames> users = new HashMap<>();
    libraries.forEach(library -> users.putAll(library.users));
    users.values().stream()
        .filter(ApplicationCode::startsItself)
        .forEach(type -> named.add(type.name()));
    Deque<String> waiting = new ArrayDeque<>(named);
    for (String name = waiting.poll(); name != null; name = waiting.poll()) {
      ClassNames user = users.get(name);
      Stream.concat(lineage(name).stream(), user == null ? Stream.empty() : user.types().stream())
          .forEach(
              next -> {
                if (named.add(next)) {
                  waiting.add(next);
                }
              });
    }
  }

  private static boolean startsItself(ClassNames type) {
    Set<String> types = type.types();
    return JSP_CLASS.matcher(type.name()).find()
        || (types.stream().anyMatch(FOUND_BY_SCANNING.asMatchPredicate())
            && types.stream().noneMatch(name -> name.endsWith(".ConditionalOnClass")));
  }

  /** A class and its ancestors. Damaged files may make a ring of them. */
  private Set<String> lineage(String className) {
    Set<String> lineage = new HashSet<>();
    String name = className;
    while (name != null && lineage.add(name)) {
      name = parents.get(name);
    }
    return lineage;
  }

  private Stream<WebXml> fragments() {
    return libraries.stream().flatMap(library -> library.fragments.stream());
  }

  private static String text(Sources sources, String file) throws IOException {
    return new String(content(sources, file), StandardCharsets.ISO_8859_1);
  }

  private static byte[] content(Sources sources, String file) throws IOException {
    Resource found = sources.application().find(file);
    if (found == null) {
      throw new FileNotFoundException(file);
    }
    return found.read();
  }
}
