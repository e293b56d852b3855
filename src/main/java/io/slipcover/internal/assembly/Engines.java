package io.slipcover.internal.assembly;

import io.slipcover.internal.engine.Engine;
import io.slipcover.internal.sitemesh.SiteMesh;
import io.slipcover.internal.sitemesh.check.ApplicationCheck;
import io.slipcover.internal.sitemesh.config.Decorators;
import io.slipcover.internal.sitemesh.config.Finding;
import io.slipcover.internal.source.Resources;
import io.slipcover.internal.source.Sources;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Opens an application where there is no container to ask. */
public final class Engines {
  private Engines() {}

  /**
   * Loads an application as the filter would, with the parameters in its web.xml.
   *
   * @throws io.slipcover.internal.source.SourceException if anything in it is broken or cannot be
   *     supported
   */
  public static Engine open(Resources application, ClassLoader classLoader) {
    SiteMesh siteMesh = SiteMesh.open(application, classLoader);
    return siteMesh == null ? Engine.open(application, classLoader) : siteMesh.openEngine();
  }

  /** Every fault of an application, each with its file and line. */
  public static List<String> check(
      Resources application, ClassLoader classLoader, Consumer<String> warnings) {
    List<String> faults = new ArrayList<>();
    for (Finding finding : ApplicationCheck.check(application, classLoader)) {
      if (finding.fatal()) {
        faults.add(finding.toString());
      } else {
        warnings.accept(finding.asWarning());
      }
    }
    Decorators decorators = new Decorators(new Sources(application, classLoader));
    faults.addAll(Engine.faults(decorators.hidden(), decorators.hiddenClassPath(), warnings));
    return faults;
  }
}
