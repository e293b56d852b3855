package io.slipcover.sitemesh;

import io.slipcover.internal.source.Reading;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One reading of the configuration: the files, the filter's parameters, and what is found. */
final class Loading {
  private static final Pattern FILE = Pattern.compile("\\.(html?|jspx?)$");

  /** A parameter's value, and where it was set. */
  record Setting(String value, Place place) {}

  final Decorators decorators;

  private final Reading reading;
  private final Map<String, Parameter> unread;
  private final List<Finding> findings;

  private Loading(
      Decorators decorators,
      Reading reading,
      Map<String, Parameter> parameters,
      List<Finding> findings) {
    this.decorators = decorators;
    this.reading = reading;
    this.unread = new HashMap<>(parameters);
    this.findings = findings;
  }

  /** Reads the rules, and adds to the findings whatever in them does not carry over. */
  static Rules load(
      Decorators decorators,
      Reading reading,
      Map<String, Parameter> parameters,
      List<Finding> findings) {
    Loading loading = new Loading(decorators, reading, parameters, findings);
    String older = version2Sign(reading, parameters);
    boolean newer = isVersion3(reading, parameters);
    if (older != null && newer) {
      new Place(older, 0, findings)
          .warn("This is for SiteMesh 2, and SiteMesh 3's configuration applies. Remove one.");
    }
    Rules rules =
        older != null && !newer ? Version2Reader.read(loading) : Version3Reader.read(loading);
    // Edits are always noticed, which is all that this parameter could ask for.
    Setting reload = loading.parameter("autoReload");
    if (reload != null && !Page.isYes(reload.value())) {
      reload.place().warn("autoReload has no effect: Slipcover always notices edits. Remove it.");
    }
    loading.unread.forEach(
        (name, parameter) ->
            loading
                .placeOf(parameter)
                .warn("The parameter " + name + " has no effect. Correct it or remove it."));
    return rules;
  }

  /** Whether an application has a configuration for either version. */
  static boolean isConfigured(Reading reading, Map<String, Parameter> parameters) {
    return isVersion3(reading, parameters) || version2Sign(reading, parameters) != null;
  }

  /** A content type without its parameters, in lower case. */
  static String mediaType(String type) {
    int end = type.indexOf(';');
    return (end < 0 ? type : type.substring(0, end)).strip().toLowerCase(Locale.ROOT);
  }

  @Nullable Setting parameter(String name) {
    Parameter parameter = unread.remove(name);
    return parameter == null ? null : new Setting(parameter.value().strip(), placeOf(parameter));
  }

  /** The file that a parameter names, which must exist, else the usual one, which need not. */
  Xml xml(String parameter, String usual) {
    Setting named = parameter(parameter);
    return named == null
        ? Xml.parse(usual, reading.read(usual), findings)
        : xml(named.value(), named.place());
  }

  /** A file that must exist, because it is named at a place. */
  Xml xml(String name, Place place) {
    String file = Decorators.join("", name);
    if (!has(file)) {
      place.refuse("There is no file " + file + " in the application. Add it or correct the name.");
    }
    return Xml.parse(file, reading.read(file), findings);
  }

  boolean has(String path) {
    return reading.read(path) != null;
  }

  /** Gives a decorator's path back, with a warning if it looks like a file and is none. */
  String expect(String path, Place place) {
    if (FILE.matcher(path).find() && !has(path)) {
      place.warn("There is no file " + path + ". Pages that need it will be sent undecorated.");
    }
    return path;
  }

  private Place placeOf(Parameter parameter) {
    return new Place(WebXml.FILE, parameter.line(), findings);
  }

  private static boolean isVersion3(Reading reading, Map<String, Parameter> parameters) {
    return reading.read(Version3Reader.FILE) != null
        || parameters.containsKey("configFile")
        || Version3Reader.PARAMETERS.stream().anyMatch(parameters::containsKey);
  }

  /** The file that shows an application to be configured for SiteMesh 2, if any does. */
  private static @Nullable String version2Sign(Reading reading, Map<String, Parameter> parameters) {
    for (String file : List.of(Version2Reader.FILE, Version2Reader.DECORATORS)) {
      if (reading.read(file) != null) {
        return file;
      }
    }
    return parameters.containsKey(Version2Reader.FILE_PARAMETER) ? WebXml.FILE : null;
  }
}
