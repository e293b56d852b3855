package io.slipcover.internal.xslt;

import io.slipcover.internal.config.PageRequest;
import java.util.Map;
import net.sf.saxon.s9api.XdmAtomicValue;
import net.sf.saxon.s9api.XdmEmptySequence;
import net.sf.saxon.s9api.XdmMap;

/** The value of {@code $slip:request}. */
public final class RequestMap {
  private RequestMap() {}

  public static XdmMap of(PageRequest request) {
    String user = request.user().get();
    return XdmMap.makeMap(
        Map.of(
            "path", new XdmAtomicValue(request.path()),
            "context", new XdmAtomicValue(request.contextPath()),
            "params", XdmMap.makeMap(request.parameters()),
            "locale", new XdmAtomicValue(request.locale().get().toLanguageTag()),
            "user", user == null ? XdmEmptySequence.getInstance() : new XdmAtomicValue(user)));
  }
}
