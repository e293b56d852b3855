package io.slipcover.internal.config;

import io.slipcover.internal.source.SourceException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** What {@code slipcover.xml} says. */
public final class Configuration {
  public static final String FILE = "/WEB-INF/slipcover.xml";

  /** Why a page that an {@code exclude} covers is left alone. */
  public static final String EXCLUDED = "the path is excluded";

  static final long DEFAULT_MAX_PAGE_SIZE = 16 << 20;
  static final long DEFAULT_MAX_BUFFERED = Runtime.getRuntime().maxMemory() / 4;
  static final Choice DEFAULT_CHOICE = Choice.by("the default", "default");

  /** The configuration of an application without the file. */
  public static final Configuration DEFAULT =
      new Configuration(
          DEFAULT_MAX_PAGE_SIZE, DEFAULT_MAX_BUFFERED, false, List.of(), List.of(), List.of());

  private final long maxPageSize;
  private final long maxBuffered;
  private final boolean failOnError;
  private final List<PathPattern> excluded;
  private final List<DecorateRule> rules;
  private final List<ViewRule> views;
  private final List<String> consultedHeaders;

  Configuration(
      long maxPageSize,
      long maxBuffered,
      boolean failOnError,
      List<PathPattern> excluded,
      List<DecorateRule> rules,
      List<ViewRule> views) {
    this.views = List.copyOf(views);
    this.maxPageSize = maxPageSize;
    this.maxBuffered = maxBuffered;
    this.failOnError = failOnError;
    this.excluded = List.copyOf(excluded);
    this.rules = List.copyOf(rules);
    Set<String> headers = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    for (DecorateRule rule : rules) {
      Condition header = rule.header();
      if (header != null) {
        headers.add(header.name());
      }
    }
    this.consultedHeaders = List.copyOf(headers);
  }

  /**
   * Reads a configuration.
   *
   * @param file its name, for messages
   * @throws SourceException with the line of the first fault
   */
  public static Configuration parse(String file, byte[] content) {
    return ConfigurationReader.read(file, content);
  }

  /** The size in bytes of the largest page that is decorated. */
  public long maxPageSize() {
    return maxPageSize;
  }

  /** The most bytes that all responses together may hold while they wait to be decorated. */
  public long maxBuffered() {
    return maxBuffered;
  }

  /** Whether a failure while decorating gives a 500 rather than the undecorated page. */
  public boolean failOnError() {
    return failOnError;
  }

  /** The request headers that rules look at, for {@code Vary}. */
  public List<String> consultedHeaders() {
    return consultedHeaders;
  }

  /** The {@code decorate} rules, in the file's order. */
  public List<DecorateRule> rules() {
    return rules;
  }

  /** The {@code view} rules, in the file's order. */
  public List<ViewRule> views() {
    return views;
  }

  /** The first {@code view} rule that covers a path, if any does. */
  public @Nullable ViewRule viewOf(String path) {
    for (ViewRule view : views) {
      if (PathPattern.anyMatches(view.paths(), path)) {
        return view;
      }
    }
    return null;
  }

  /** Whether an {@code exclude} covers a path. */
  public boolean excludes(String path) {
    return PathPattern.anyMatches(excluded, path);
  }

  /** The choices that outrank the page's own, best first. */
  public List<Choice> beforePage(PageRequest request) {
    List<Choice> choices = new ArrayList<>();
    addNamed(choices, request.layoutAttribute(), "the request attribute slipcover.layout");
    for (DecorateRule rule : rules) {
      if (rule.outranksPage() && rule.chooses(request)) {
        choices.add(rule.choice());
      }
    }
    return choices;
  }

  /** The page's own choice and those below it, best first. The last is the default layout. */
  public List<Choice> afterPage(PageRequest request, @Nullable String metaDecorator) {
    List<Choice> choices = new ArrayList<>(2);
    addNamed(choices, metaDecorator, "the page's <meta name=\"decorator\">");
    for (DecorateRule rule : rules) {
      if (!rule.outranksPage() && rule.chooses(request)) {
        choices.add(rule.choice());
      }
    }
    choices.add(DEFAULT_CHOICE);
    return choices;
  }

  /** Whether the request has a choice that outranks its page's. */
  public boolean overrulesPage(PageRequest request) {
    return !beforePage(request).isEmpty();
  }

  /** Whether anything but the page and the default has a layout for the request. */
  public boolean hasRuleFor(PageRequest request) {
    return overrulesPage(request) || afterPage(request, null).size() > 1;
  }

  /**
   * The layout that is asked for on behalf of a view's page. The view's own ranks below those of
   * {@link #beforePage}.
   */
  public @Nullable String layoutOf(ViewRule view, PageRequest request) {
    String own = view.layout();
    return own != null && !overrulesPage(request) && request.mayGet(own, view.paths())
        ? own
        : request.layoutAttribute();
  }

  /** Whether a rule that matches the request says {@code fragments="true"}. */
  public boolean decoratesFragments(PageRequest request) {
    for (DecorateRule rule : rules) {
      if (rule.fragments() && rule.matches(request)) {
        return true;
      }
    }
    return false;
  }

  private static void addNamed(List<Choice> choices, @Nullable String name, String reason) {
    if (name != null && !name.isBlank()) {
      choices.add(Choice.by(reason, name.strip()));
    }
  }
}
