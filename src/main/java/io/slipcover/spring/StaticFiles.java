package io.slipcover.spring;

import io.slipcover.internal.source.Resource;
import io.slipcover.internal.source.Resources;
import io.slipcover.internal.source.SiteFolder;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.ResourceLoader;

/**
 * An application's files and the HTML that Spring serves from its static locations, which is where
 * SiteMesh's starter has its decorators.
 */
record StaticFiles(Resources application, ResourceLoader loader, List<String> locations)
    implements Resources {
  static final String DECORATORS = "/decorators/";

  static final List<String> USUAL_LOCATIONS =
      List.of(
          "classpath:/META-INF/resources/",
          "classpath:/resources/",
          "classpath:/static/",
          "classpath:/public/");

  @Override
  public @Nullable Resource find(String path) {
    Resource found = application.find(path);
    if (SiteFolder.isPrivate(path) || !(path.endsWith(".html") || path.endsWith(".htm"))) {
      return found;
    }
    for (int i = 0; found == null && i < locations.size(); i++) {
      found = BootResources.at(loader, within(locations.get(i), path));
    }
    return found;
  }

  /** Names the static files only in the starter's folder, where they tell that it was used. */
  @Override
  public List<String> list(String folder) {
    List<String> paths = new ArrayList<>(application.list(folder));
    if (folder.equals(DECORATORS)) {
      for (String location : locations) {
        BootResources.namesAt(loader, within(location, folder + "*.htm*"))
            .forEach(name -> paths.add(folder + name));
      }
    }
    return paths;
  }

  @Override
  public String nameOf(String path) {
    return application.nameOf(path);
  }

  private static String within(String location, String path) {
    return location + (location.endsWith("/") ? path.substring(1) : path);
  }
}
