package io.slipcover.internal.xslt;

import java.util.Collection;
import net.sf.saxon.ma.map.EmptyMap;
import net.sf.saxon.ma.map.KeyValuePair;
import net.sf.saxon.ma.map.MapItem;
import net.sf.saxon.om.GroundedValue;
import net.sf.saxon.type.PlainType;
import net.sf.saxon.value.AtomicValue;
import net.sf.saxon.value.SequenceType;
import net.sf.saxon.value.StringValue;
import org.jspecify.annotations.Nullable;

/** A map with strings for keys, which works out only the entries that are read. */
abstract class LazyMap extends MapItem {
  abstract Collection<String> names();

  abstract @Nullable GroundedValue entry(String name);

  @Override
  public @Nullable GroundedValue get(AtomicValue key) {
    return key instanceof StringValue ? entry(key.getStringValue()) : null;
  }

  /** Saxon asks this of any map whose type it checks, only so as to skip the check. */
  @Override
  public boolean isEmpty() {
    return false;
  }

  @Override
  public int size() {
    return names().size();
  }

  @Override
  public Iterable<KeyValuePair> keyValuePairs() {
    return names().stream()
        .map(name -> new KeyValuePair(new StringValue(name), entry(name)))
        .toList();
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
}
