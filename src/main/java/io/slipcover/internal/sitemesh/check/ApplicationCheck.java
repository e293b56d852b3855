package io.slipcover.internal.sitemesh.check;

import io.slipcover.internal.sitemesh.config.DecoratorRules;
import io.slipcover.internal.sitemesh.config.Decorators;
import io.slipcover.internal.sitemesh.config.FilterSetup;
import io.slipcover.internal.sitemesh.config.Finding;
import io.slipcover.internal.sitemesh.config.RulesLoader;
import io.slipcover.internal.sitemesh.config.WebXml;
import io.slipcover.internal.source.FilesRead;
import io.slipcover.internal.source.Resources;
import io.slipcover.internal.source.Sources;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Finds everything in an application that will not carry over from SiteMesh. */
public final class ApplicationCheck {
  private ApplicationCheck() {}

  /** The findings, by file and line. */
  public static List<Finding> check(Resources application, ClassLoader classLoader) {
    Sources sources = new Sources(application, classLoader);
    Decorators decorators = new Decorators(sources);
    List<Finding> findings = new ArrayList<>();
    List<String> files = Stream.of("/WEB-INF/", "/BOOT-INF/").flatMap(sources::filesUnder).toList();
    ApplicationCode code = new ApplicationCode(sources, files, findings);
    code.report();

    WebXml webXml = WebXml.read(new FilesRead(sources), findings);
    webXml.classes().forEach(declared -> check(declared, code));
    List<String> servlets = webXml.servletPaths();
    FilterSetup given =
        new FilterSetup(
            webXml.parameters(code::isFilter),
            List.of(),
            path -> servlets.contains(path) || code.serves(path));
    FilterSetup setup = RulesLoader.inForce(sources, decorators, given);
    DecoratorRules rules =
        setup == null
            ? null
            : RulesLoader.load(decorators, new FilesRead(sources), setup, findings);
    if (rules != null || !code.isEmpty() || code.mayRegisterFilter()) {
      sources
          .filesUnder("/")
          .forEach(file -> MigrationCheck.of(file, rules, new FilesRead(sources), findings));
    }

    if ((rules != null || code.hasBootStarter())
        && !code.mayRegisterFilter()
        && webXml.classes().stream().noneMatch(type -> type.isFilter() && type.seemsCustom())) {
      // A site with neither may be meant for the build command, which needs no filter.
      boolean deployable = files.contains(WebXml.FILE) || !code.isEmpty();
      findings.add(
          new Finding(
              WebXml.FILE,
              0,
              "The application is configured for SiteMesh but declares no filter, so a container would decorate nothing. Declare "
                  + WebXml.OURS
                  + ", or if a class registers it, check the built WAR.",
              deployable));
    }
    findings.sort(Comparator.comparing(Finding::file).thenComparingInt(Finding::line));
    return findings;
  }

  private static void check(WebXml.Declared declared, ApplicationCode code) {
    String name = declared.name();
    if (WebXml.FILTERS.contains(name)) {
      declared.place().warn("This is still SiteMesh's filter. Change it to " + WebXml.OURS + ".");
    } else if (Advice.isSiteMeshs(name)) {
      declared
          .place()
          .refuse(
              name
                  + " cannot run without SiteMesh. "
                  + (declared.isFilter() ? "Change it to " + WebXml.OURS + ", and write" : "Write")
                  + " its decorators as JSP or HTML.");
    } else if (declared.seemsCustom() && !code.has(name)) {
      declared
          .place()
          .refuse(
              name + " may need SiteMesh, and its class is not here to tell. Check the built WAR.");
    }
  }
}
