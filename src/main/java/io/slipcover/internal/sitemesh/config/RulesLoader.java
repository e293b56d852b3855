package io.slipcover.internal.sitemesh.config;

import io.slipcover.internal.sitemesh.config.CodedRules.Standing;
import io.slipcover.internal.sitemesh.markup.PageParts;
import io.slipcover.internal.source.FilesRead;
import io.slipcover.internal.source.Sources;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One reading of the configuration: the files, the filter's parameters, and what is found. */
public final class RulesLoader {
  public static final String USE_THE_HOOK =
      "Make the choice in chooseLayout, in a subclass of Slipcover's filter.";

  private static final Pattern FILE = Pattern.compile("\\.(html?|jspx?)$");

  /** A parameter's value, and where it was set. */
  record Setting(String value, FileLine place) {}

  public final Decorators decorators;

  private final FilesRead reading;
  private final FilterSetup setup;
  private final Map<String, InitParameter> unread;
  private final List<Finding> findings;

  private RulesLoader(
      Decorators decorators, FilesRead reading, FilterSetup setup, List<Finding> findings) {
    this.setup = setup;
    this.decorators = decorators;
    this.reading = reading;
    this.unread = new HashMap<>(setup.parameters());
    this.findings = findings;
  }

  /** Reads the rules, and adds to the findings whatever in them does not carry over. */
  public static DecoratorRules load(
      Decorators decorators, FilesRead reading, FilterSetup setup, List<Finding> findings) {
    RulesLoader loading = new RulesLoader(decorators, reading, setup, findings);
    String older = version2Sign(reading, setup.parameters());
    boolean newer = !setup.coded().isEmpty() || isVersion3(reading, setup.parameters());
    if (older != null && newer) {
      new FileLine(older, 0, findings)
          .warn("This is for SiteMesh 2, and SiteMesh 3's configuration applies. Remove one.");
    }
    DecoratorRules rules =
        older != null && !newer
            ? SiteMesh2Reader.read(loading)
            : SiteMesh3Reader.read(loading, setup.coded());
    // Edits are always noticed, which is all that this parameter could ask for.
    Setting reload = loading.parameter("autoReload");
    if (reload != null && !PageParts.isYes(reload.value())) {
      reload.place().warn("autoReload has no effect: Slipcover always notices edits. Remove it.");
    }
    loading.unread.forEach(
        (name, parameter) ->
            loading
                .placeOf(parameter)
                .warn("The parameter " + name + " has no effect. Correct it or remove it."));
    return rules;
  }

  /**
   * As much of a setup as applies, or null if the application is not written for SiteMesh. Version
   * 3 needs no configuration if each page names its decorator.
   */
  public static @Nullable FilterSetup inForce(
      Sources sources, Decorators decorators, FilterSetup given) {
    FilesRead reading = new FilesRead(sources);
    Map<String, InitParameter> parameters = given.parameters();
    Standing wanted =
        given.coded().stream().anyMatch(rules -> rules.standing() == Standing.ALONE)
            ? Standing.ALONE
            : Standing.ADDED;
    List<CodedRules> stated =
        given.coded().stream().filter(rules -> rules.standing() == wanted).toList();
    if (!stated.isEmpty()
        || isVersion3(reading, parameters)
        || version2Sign(reading, parameters) != null
        || hasVersion3Decorators(sources, decorators, Sources.DECORATORS)) {
      return new FilterSetup(parameters, stated, given.isServlet());
    }
    return given.coded().stream()
            .map(CodedRules::prefix)
            .anyMatch(
                prefix -> prefix != null && hasVersion3Decorators(sources, decorators, prefix))
        ? given
        : null;
  }

  /** A content type without its parameters, in lower case. */
  public static String mediaType(String type) {
    int end = type.indexOf(';');
    return (end < 0 ? type : type.substring(0, end)).strip().toLowerCase(Locale.ROOT);
  }

  @Nullable Setting parameter(String name) {
    InitParameter parameter = unread.remove(name);
    return parameter == null ? null : new Setting(parameter.value().strip(), placeOf(parameter));
  }

  /** The file that a parameter names, which must exist, else the usual one, which need not. */
  public ConfigElement xml(String parameter, String usual) {
    Setting named = parameter(parameter);
    return named == null
        ? ConfigElement.parse(usual, reading.read(usual), findings)
        : xml(named.value(), named.place());
  }

  /** A file that must exist, because it is named at a place. */
  public ConfigElement xml(String name, FileLine place) {
    String file = Decorators.join("", name);
    if (!has(file)) {
      place.refuse("There is no file " + file + " in the application. Add it or correct the name.");
    }
    return ConfigElement.parse(file, reading.read(file), findings);
  }

  boolean has(String path) {
    return reading.read(path) != null;
  }

  /** Whether a file or a servlet of its own is at a decorator's path. */
  boolean hasDecorator(String path) {
    return has(Decorators.fileOf(path, reading)) || setup.isServlet().test(path);
  }

  FileLine placeOf(CodedRules rules) {
    return new FileLine(rules.source(), 0, findings);
  }

  /** Gives a decorator's path back, with a warning if it looks like a file and is none. */
  String expect(String path, FileLine place) {
    if (FILE.matcher(path).find() && !hasDecorator(path)) {
      place.warn("There is no file " + path + ". Pages that need it will be sent undecorated.");
    }
    return path;
  }

  private FileLine placeOf(InitParameter parameter) {
    return new FileLine(WebXml.FILE, parameter.line(), findings);
  }

  private static boolean hasVersion3Decorators(
      Sources sources, Decorators decorators, String folder) {
    return sources
        .filesUnder(folder)
        .filter(decorators::isTagged)
        .map(file -> DecoratorSource.withIncludes(file, new FilesRead(sources)))
        .anyMatch(DecoratorSource::hasVersion3Tags);
  }

  private static boolean isVersion3(FilesRead reading, Map<String, InitParameter> parameters) {
    return reading.read(SiteMesh3Reader.FILE) != null
        || parameters.containsKey("configFile")
        || SiteMesh3Reader.PARAMETERS.stream().anyMatch(parameters::containsKey);
  }

  /** The file that shows an application to be configured for SiteMesh 2, if any does. */
  private static @Nullable String version2Sign(
      FilesRead reading, Map<String, InitParameter> parameters) {
    for (String file : List.of(SiteMesh2Reader.FILE, SiteMesh2Reader.DECORATORS)) {
      if (reading.read(file) != null) {
        return file;
      }
    }
    return parameters.containsKey(SiteMesh2Reader.FILE_PARAMETER) ? WebXml.FILE : null;
  }
}
