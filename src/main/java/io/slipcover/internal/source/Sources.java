package io.slipcover.internal.source;

import java.net.URL;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Everything that Slipcover may read. A name is an application path, or a path under {@link
 * #CLASS_PATH} or {@link #PACKAGED}.
 */
public record Sources(Resources application, ClassLoader classLoader) {
  public static final String DECORATORS = "/WEB-INF/decorators/";
  public static final String CLASS_PATH = "classpath:/decorators/";
  public static final String PACKAGED = "slipcover:";

  private static final Pattern UNSAFE = Pattern.compile("[\\\\:\\p{Cntrl}]|(^|/)\\.\\.?(/|$)");

  @Nullable Resource find(String name) {
    if (name.startsWith(CLASS_PATH)) {
      String path = name.substring(CLASS_PATH.length());
      return isPlain(path) ? of(classLoader.getResource("decorators/" + path)) : null;
    }
    if (name.startsWith(PACKAGED)) {
      String path = name.substring(PACKAGED.length());
      return isPlain(path)
          ? of(Sources.class.getResource("/io/slipcover/decorators/" + path))
          : null;
    }
    return name.startsWith("/") && isPlain(name) ? application.find(name) : null;
  }

  /** The paths of the application's files in a folder and below it, in order. */
  public Stream<String> filesUnder(String folder) {
    return application.list(folder).stream()
        .sorted()
        .flatMap(path -> path.endsWith("/") ? filesUnder(path) : Stream.of(path));
  }

  /** Whether a path only goes down from the folder that it is added to. */
  public static boolean isPlain(String path) {
    return !path.isEmpty() && !path.endsWith("/") && !UNSAFE.matcher(path).find();
  }

  /** The name that a reference in the file {@code base} means, or null if it climbs out. */
  public static @Nullable String resolve(String base, String reference) {
    String root =
        reference.startsWith("/") || base.startsWith("/")
            ? "/"
            : base.startsWith(CLASS_PATH) ? CLASS_PATH : PACKAGED;
    String path =
        reference.startsWith("/")
            ? reference
            : base.substring(root.length(), Math.max(root.length(), base.lastIndexOf('/') + 1))
                + reference;
    Deque<String> steps = new ArrayDeque<>();
    for (String step : path.split("/", -1)) {
      if (step.equals("..")) {
        if (steps.pollLast() == null) {
          return null;
        }
      } else if (!step.isEmpty() && !step.equals(".")) {
        steps.add(step);
      }
    }
    return root + String.join("/", steps);
  }

  private static @Nullable Resource of(@Nullable URL url) {
    return url == null ? null : Resource.ofUrl(url);
  }
}
