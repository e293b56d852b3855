package io.slipcover.internal.xslt;

import io.slipcover.internal.Allowance;
import io.slipcover.internal.config.PageRequest;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.sf.saxon.ma.map.EmptyMap;
import net.sf.saxon.ma.map.KeyValuePair;
import net.sf.saxon.ma.map.MapItem;
import net.sf.saxon.om.GroundedValue;
import net.sf.saxon.s9api.XdmMap;
import net.sf.saxon.type.PlainType;
import net.sf.saxon.value.AtomicValue;
import net.sf.saxon.value.EmptySequence;
import net.sf.saxon.value.SequenceType;
import net.sf.saxon.value.StringValue;
import org.jspecify.annotations.Nullable;

/**
 * The value of {@code $slip:request}. An entry is worked out only when it is read, because asking
 * for the user or the locale limits who may share the response.
 */
public final class RequestMap extends MapItem {
  private static final List<String> KEYS = List.of("path", "context", "params", "locale", "user");

  private final PageRequest request;
  private final Map<String, GroundedValue> read = new HashMap<>();

  private RequestMap(PageRequest request) {
    this.request = request;
  }

  public static XdmMap of(PageRequest request) {
    return new XdmMap(new RequestMap(request));
  }

  Allowance memory() {
    return request.memory();
  }

  @Override
  public @Nullable GroundedValue get(AtomicValue key) {
    return key instanceof StringValue && KEYS.contains(key.getStringValue())
        ? entry(key.getStringValue())
        : null;
  }

  @Override
  public int size() {
    return KEYS.size();
  }

  @Override
  public Iterable<KeyValuePair> keyValuePairs() {
    return KEYS.stream().map(key -> new KeyValuePair(new StringValue(key), entry(key))).toList();
  }

  /** Checking a declared type such as {@code map(xs:string, item()*)} reads no value. */
  @Override
  public boolean conforms(PlainType keyType, SequenceType valueType) {
    return valueType.equals(SequenceType.ANY_SEQUENCE)
        ? keyType.matches(StringValue.EMPTY_STRING)
        : super.conforms(keyType, valueType);
  }

  @Override
  public MapItem put(AtomicValue key, GroundedValue value) {
    return copy().put(key, value);
  }

  @Override
  public MapItem remove(AtomicValue key) {
    return copy().remove(key);
  }

  private MapItem copy() {
    MapItem copy = EmptyMap.INSTANCE_40;
    for (KeyValuePair pair : keyValuePairs()) {
      copy = copy.put(pair.key(), pair.value());
    }
    return copy;
  }

  private GroundedValue entry(String key) {
    return read.computeIfAbsent(
        key,
        absent ->
            switch (key) {
              case "path" -> text(request.path());
              case "context" -> text(request.contextPath());
              case "params" -> XdmMap.makeMap(request.parameters()).getUnderlyingValue();
              case "locale" -> text(request.locale().get().toLanguageTag());
              default -> text(request.user().get());
            });
  }

  private static GroundedValue text(@Nullable String text) {
    return text == null ? EmptySequence.INSTANCE : new StringValue(text);
  }
}
