package io.slipcover.internal.config;

import io.slipcover.internal.config.DecorateRule.Rank;
import io.slipcover.internal.source.SourceException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What {@code slipcover.xml} says. */
public final class Configuration {
  public static final String FILE = "/WEB-INF/slipcover.xml";

  /** Why a page that an {@code exclude} covers is left alone. */
  public static final String EXCLUDED = "the path is excluded";

  static final Choice DEFAULT_CHOICE = Choice.by("the default", "default");
  private static final Choice IN_FRAME = Choice.by("the default for a frame", Choice.NONE);

  /** The configuration of an application without the file. */
  public static final Configuration DEFAULT =
      new Configuration(Settings.DEFAULT, List.of(), List.of(), List.of());

  /** The attributes of the root element. */
  record Settings(
      long maxPageSize,
      long maxBuffered,
      boolean failOnError,
      boolean decoratesFrames,
      @Nullable String publicRoot) {
    static final Settings DEFAULT =
        new Settings(16 << 20, Runtime.getRuntime().maxMemory() / 4, false, false, null);
  }

  private final Settings settings;
  private final List<PathPattern> excluded;
  private final List<DecorateRule> rules;
  private final List<ViewRule> views;
  private final List<String> consultedHeaders;
  private final boolean followsForwards;
  private final boolean streams;

  Configuration(
      Settings settings,
      List<PathPattern> excluded,
      List<DecorateRule> rules,
      List<ViewRule> views) {
    this.views = List.copyOf(views);
    this.settings = settings;
    followsForwards = rules.stream().anyMatch(rule -> !rule.forwardedTo().isEmpty());
    streams = rules.stream().anyMatch(rule -> rule.choice().streams());
    this.excluded = List.copyOf(excluded);
    this.rules = List.copyOf(rules);
    Set<String> headers = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    for (DecorateRule rule : rules) {
      rule.conditions().stream()
          .map(Condition::header)
          .filter(Objects::nonNull)
          .forEach(headers::add);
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
    return settings.maxPageSize();
  }

  /** The most bytes that all responses together may hold while they wait to be decorated. */
  public long maxBuffered() {
    return settings.maxBuffered();
  }

  /** Whether a failure while decorating gives a 500 rather than the undecorated page. */
  public boolean failOnError() {
    return settings.failOnError();
  }

  /** The application's path as the browser of a request sees it, with no closing slash. */
  public String rootOf(PageRequest request) {
    String root = settings.publicRoot();
    return root == null || request.isRelative() ? request.contextPath() : root;
  }

  /** The request headers that rules look at, for {@code Vary}. */
  public List<String> consultedHeaders() {
    return consultedHeaders;
  }

  /** Whether any rule asks where the application forwarded to. */
  public boolean followsForwards() {
    return followsForwards;
  }

  /** Whether any rule says {@code stream="true"}. */
  public boolean streams() {
    return streams;
  }

  /** Whether such a rule matches a request. Another choice may still outrank it. */
  public boolean mayStream(PageRequest request) {
    return rules.stream().anyMatch(rule -> rule.choice().streams() && rule.chooses(request));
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
    addRules(choices, Rank.REQUEST, request);
    return choices;
  }

  /** The choice of the filter's subclass, if it makes one. It ranks next. */
  public static List<Choice> inJava(PageRequest request) {
    List<Choice> choices = new ArrayList<>();
    addNamed(choices, request.navigation().chosenLayout(), Choice.HOOK);
    return choices;
  }

  /** The page's own choice and the rules below it, best first. */
  public List<Choice> afterPage(PageRequest request, @Nullable String metaDecorator) {
    List<Choice> choices = new ArrayList<>();
    addNamed(choices, metaDecorator, "the page's <meta name=\"decorator\">");
    addRules(choices, Rank.PAGE, request);
    addRules(choices, Rank.PATH, request);
    return choices;
  }

  /** What a request gets if nothing else chooses. */
  public Choice defaultFor(PageRequest request) {
    return settings.decoratesFrames() || request.navigation().framing() != Framing.FRAMED
        ? DEFAULT_CHOICE
        : IN_FRAME;
  }

  /**
   * Whether the request has a choice that outranks its page's. The predicate says what the page
   * has.
   */
  public boolean overrulesPage(PageRequest request, Predicate<String> page) {
    return beforePage(request).stream().anyMatch(choice -> choice.standsFor(page));
  }

  /** Whether anything but the page's meta and the default has a layout for the request. */
  public boolean hasRuleFor(PageRequest request, Predicate<String> page) {
    return overrulesPage(request, page)
        || afterPage(request, null).stream().anyMatch(choice -> choice.standsFor(page));
  }

  /**
   * The layout that is asked for on behalf of a view's page. The view's own ranks below those of
   * {@link #beforePage}.
   */
  public @Nullable String layoutOf(ViewRule view, PageRequest request, Predicate<String> page) {
    String own = view.layout();
    return own != null && !overrulesPage(request, page) && request.mayGet(own, view.paths())
        ? own
        : request.layoutAttribute();
  }

  /** Whether a rule that matches the request and its page says {@code fragments="true"}. */
  public boolean decoratesFragments(PageRequest request, Predicate<String> page) {
    return rules.stream()
        .anyMatch(
            rule -> rule.fragments() && rule.matches(request) && rule.choice().standsFor(page));
  }

  private void addRules(List<Choice> choices, Rank rank, PageRequest request) {
    for (int i = 0; i < rules.size(); i++) {
      if (rules.get(i).rank() == rank && rules.get(i).chooses(request)) {
        choices.add(rules.get(i).choice());
      }
    }
  }

  private static void addNamed(List<Choice> choices, @Nullable String name, String reason) {
    if (name != null && !name.isBlank()) {
      choices.add(Choice.by(reason, name.strip()));
    }
  }
}
