package io.slipcover.internal.xslt;

import io.slipcover.internal.Allowance;
import io.slipcover.internal.config.PageRequest;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.sf.saxon.om.GroundedValue;
import net.sf.saxon.s9api.XdmMap;
import net.sf.saxon.s9api.XdmValue;
import org.jspecify.annotations.Nullable;

/**
 * The value of {@code $slip:request}. An entry is worked out only when it is read, because asking
 * for the user or the locale limits who may share the response.
 */
public final class RequestMap extends LazyMap {
  private static final String PARAMS = "params";
  private static final String ONE_PARAM = PARAMS + "?";
  private static final List<String> KEYS = List.of("path", "context", PARAMS, "locale", "user");

  private final PageRequest request;
  private final Set<String> entriesRead = new HashSet<>();

  public RequestMap(PageRequest request) {
    this.request = request;
  }

  public static XdmMap of(PageRequest request) {
    return new XdmMap(new RequestMap(request));
  }

  /** What has been read so far: keys, and single parameters. */
  public Set<String> entriesRead() {
    return entriesRead;
  }

  /** Entries that cover these, and name no single parameter. */
  public static Set<String> withAllParameters(Set<String> entries) {
    return entries.stream()
        .map(entry -> entry.startsWith(ONE_PARAM) ? PARAMS : entry)
        .collect(Collectors.toUnmodifiableSet());
  }

  /** What one of {@link #entriesRead} holds for a request. */
  public static List<String> valueOf(String entry, PageRequest request) {
    return switch (entry) {
      case "path" -> List.of(request.path());
      case "context" -> List.of(request.contextPath());
      case "locale" -> List.of(request.locale().get().toLanguageTag());
      case "user" -> Stream.ofNullable(request.user().get()).toList();
      case PARAMS ->
          Stream.ofNullable(request.query())
              .flatMap(query -> Stream.of(query, request.parameters().toString()))
              .toList();
      default -> request.parameters().getOrDefault(entry.substring(ONE_PARAM.length()), List.of());
    };
  }

  Allowance memory() {
    return request.memory();
  }

  @Override
  Collection<String> names() {
    return KEYS;
  }

  @Override
  @Nullable GroundedValue entry(String key) {
    if (!key.equals(PARAMS)) {
      return KEYS.contains(key) ? read(key) : null;
    }
    return new LazyMap() {
      @Override
      Collection<String> names() {
        entriesRead.add(PARAMS);
        return request.parameters().keySet();
      }

      @Override
      @Nullable GroundedValue entry(String name) {
        GroundedValue values = read(ONE_PARAM + name);
        return values.getLength() == 0 ? null : values;
      }
    };
  }

  private GroundedValue read(String entry) {
    entriesRead.add(entry);
    return XdmValue.makeSequence(valueOf(entry, request)).getUnderlyingValue();
  }
}
