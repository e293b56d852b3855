package io.slipcover.internal.engine;

import io.slipcover.internal.layout.Layouts;
import io.slipcover.internal.source.Reading;
import io.slipcover.internal.source.Resources;
import io.slipcover.internal.source.SourceException;
import io.slipcover.internal.source.Sources;
import io.slipcover.internal.view.Renderer;
import io.slipcover.internal.xslt.Xslt;
import java.util.ArrayList;
import java.util.List;

/**
 * Looks for faults in all that an application has for Slipcover, and does not stop at the first.
 */
public final class Audit {
  private Audit() {}

  /** The faults, each with its file and line. */
  public static List<String> of(Resources application, ClassLoader classLoader) {
    Sources sources = new Sources(application, classLoader);
    Xslt xslt = new Xslt(sources);
    Layouts layouts = new Layouts(sources, xslt);
    List<SourceException> faults = new ArrayList<>(layouts.faults());
    new ConfigurationLoader(layouts, new Renderer(sources, xslt))
        .load(new Reading(sources), faults::add);
    faults.addAll(xslt.views().faults());
    return faults.stream().map(fault -> String.valueOf(fault.getMessage())).distinct().toList();
  }
}
