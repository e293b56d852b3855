package io.slipcover.internal.view;

import io.slipcover.internal.source.Resource;
import io.slipcover.internal.source.Resources;
import io.slipcover.internal.source.Sources;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The files of an application that its container would send to a browser as they are. */
record PublicFiles(Resources application) implements Resources {
  /** Windows ignores a name's trailing dots and spaces, and knows short names with a tilde. */
  private static final Pattern PRIVATE =
      Pattern.compile("(?i)^/+(WEB|META)-INF|\\.(jsp[fx]?|tagx?)$|[. ](/|$)|~\\d");

  private static final Pattern JSP = Pattern.compile("(?i)\\.jspx?$");

  static boolean isPublic(String name) {
    return name.startsWith("/") && !PRIVATE.matcher(name).find();
  }

  /** Whether a browser could ask for this path, and would get the output of a JSP. */
  static boolean isJsp(String name) {
    Matcher extension = JSP.matcher(name);
    return extension.find() && isPublic(extension.replaceFirst("_"));
  }

  /** All that a browser could read of these sources. */
  static Sources of(Sources sources) {
    return new Sources(
        new PublicFiles(sources.application()), ClassLoader.getPlatformClassLoader());
  }

  @Override
  public @Nullable Resource find(String path) {
    return PRIVATE.matcher(path).find() ? null : application.find(path);
  }

  @Override
  public List<String> list(String folder) {
    return application.list(folder).stream().filter(path -> !PRIVATE.matcher(path).find()).toList();
  }
}
