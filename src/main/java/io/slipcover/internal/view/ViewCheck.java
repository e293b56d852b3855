package io.slipcover.internal.view;

import io.slipcover.internal.config.Configuration;
import io.slipcover.internal.config.PageRequest;
import io.slipcover.internal.config.ViewRule;
import io.slipcover.internal.encoding.Encoding;
import io.slipcover.internal.source.FilesRead;
import io.slipcover.internal.source.Resource;
import io.slipcover.internal.source.Resources;
import io.slipcover.internal.source.SourceException;
import io.slipcover.internal.source.Sources;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Compiles an application's views, and the stylesheets that its XML files name. */
public final class ViewCheck {
  private static final Pattern DATA = Pattern.compile("(?i)\\.(xml|rss|atom|rdf)$");

  private final Sources sources;
  private final Warnings warnings;
  private final ViewProcessor processor;

  private ViewCheck(Sources sources, Consumer<String> listener) {
    this.sources = sources;
    warnings = new Warnings(listener);
    processor = new ViewProcessor(sources, warnings);
  }

  /** Gives the faults. A linked stylesheet's are warnings while no rule has Slipcover run it. */
  public static List<SourceException> faults(
      Sources sources, Configuration configuration, Consumer<String> warnings) {
    ViewCheck check = new ViewCheck(sources, warnings);
    List<SourceException> faults = new ArrayList<>(check.processor.named.faults());
    Set<String> idle = new LinkedHashSet<>();
    for (String path : check.dataUnder("/", Set.of(), configuration.maxPageSize())) {
      ViewRule rule = configuration.viewOf(path);
      try {
        check.compileLinked(path, rule);
      } catch (SourceException fault) {
        if (rule == null) {
          idle.add(fault.asWarning());
        } else {
          faults.add(fault);
        }
      }
    }
    idle.forEach(warnings);
    return faults;
  }

  /** A folder that holds the same names as one above it is taken for a link back to that. */
  private List<String> dataUnder(String folder, Set<List<String>> above, long maxSize) {
    Resources files = sources.application();
    List<String> names =
        files.list(folder).stream().map(path -> path.substring(folder.length())).sorted().toList();
    Set<List<String>> seen = new HashSet<>(above);
    List<String> data = new ArrayList<>();
    for (String name : seen.add(names) ? names : List.<String>of()) {
      if (!PublicFiles.isPublic(folder + name)) {
        continue;
      }
      if (name.endsWith("/")) {
        data.addAll(dataUnder(folder + name, seen, maxSize));
      } else if (DATA.matcher(name).find() && sizeOf(files.find(folder + name)) <= maxSize) {
        data.add(folder + name);
      }
    }
    return data;
  }

  private static long sizeOf(@Nullable Resource file) {
    try {
      return file == null ? 0 : file.stamp().size();
    } catch (IOException toldWhenItIsRead) {
      return 0;
    }
  }

  private void compileLinked(String path, @Nullable ViewRule rule) {
    FilesRead reading = new FilesRead(sources);
    byte[] content = reading.read(path);
    String xml = content == null ? "" : Encoding.decodeXml(content);
    StylesheetLink link = rule == null ? StylesheetLink.in(xml) : StylesheetLink.under(rule, xml);
    if (link == null) {
      return;
    }
    Site site = guessSite(path, link, reading);
    String file = site.pathOf(path, link.href());
    String host = Site.authorityOf(link.href());
    if (file != null && PublicFiles.isJsp(file) && reading.read(file) != null) {
      warnings.add(file, 0, "This stylesheet is not checked: a JSP needs a server.");
      return;
    }
    if (file != null
        && !link.isEmbedded()
        && (!PublicFiles.isPublic(file) || reading.read(file) == null)) {
      throw new SourceException(
          path, 0, "Its xml-stylesheet, " + file + ", is not a public file of the application.");
    }
    if (host != null) {
      warnings.add(
          path,
          0,
          "Its xml-stylesheet is found only when the application is asked for at " + host + ".");
    }
    processor
        .linked()
        .of(
            new LinkedStylesheets(sources)
                .find(link, xml, PageRequest.ofFile(path, site.context(), null), site));
  }

  /** Where the application will be is not known, so it is wherever the link would find its file. */
  private static Site guessSite(String path, StylesheetLink link, FilesRead reading) {
    Site root = new Site("", authority -> true);
    String whole = root.pathOf(path, link.href());
    if (whole == null || !link.href().matches("(?is)(https?:)?/.*")) {
      return root;
    }
    for (int slash = 0; slash >= 0; slash = whole.indexOf('/', slash + 1)) {
      if (reading.read(whole.substring(slash)) != null) {
        return new Site(whole.substring(0, slash), root.isOwn());
      }
    }
    return root;
  }
}
