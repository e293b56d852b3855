package io.slipcover.internal.view;

import io.slipcover.internal.source.Resource;
import io.slipcover.internal.source.Resources;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The files of an application that its container would send to a browser as they are. */
record PublicFiles(Resources application) implements Resources {
  /** Windows ignores a name's trailing dots and spaces, and knows short names with a tilde. */
  private static final Pattern PRIVATE =
      Pattern.compile("(?i)^/+(WEB|META)-INF|\\.(jsp[fx]?|tagx?)$|[. ](/|$)|~\\d");

  @Override
  public @Nullable Resource find(String path) {
    return PRIVATE.matcher(path).find() ? null : application.find(path);
  }

  @Override
  public List<String> list(String folder) {
    return application.list(folder).stream().filter(path -> !PRIVATE.matcher(path).find()).toList();
  }
}
