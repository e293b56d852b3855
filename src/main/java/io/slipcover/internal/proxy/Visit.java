package io.slipcover.internal.proxy;

import jakarta.servlet.ServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpUpgradeHandler;
import java.util.Objects;
import org.apache.catalina.connector.Request;
import org.apache.coyote.ActionCode;
import org.apache.coyote.UpgradeToken;

/** One request beneath all wrappers, for what the Servlet API does not offer. */
record Visit(Request request, Visitor visitor) {
  private static final String ATTRIBUTE = Visit.class.getName();

  static Visit of(ServletRequest request) {
    return (Visit) Objects.requireNonNull(request.getAttribute(ATTRIBUTE));
  }

  void begin() {
    request.setAttribute(ATTRIBUTE, this);
    // For the access log.
    request.setRemoteAddr(visitor.address());
  }

  /** The page's response, which a part's own does not let it change. */
  HttpServletResponse response() {
    return request.getResponse();
  }

  /** Once the request has been read, only the connection's end makes it readable again. */
  boolean hasLeft() {
    request.getCoyoteRequest().action(ActionCode.AVAILABLE, true);
    return request.getCoyoteRequest().getAvailable() > 0;
  }

  /** Hangs up without the ending that would say that the response is whole. */
  void cutOff(Throwable cause) {
    request.getResponse().getCoyoteResponse().action(ActionCode.CLOSE_NOW, cause);
  }

  void upgradeTo(HttpUpgradeHandler handler) {
    request
        .getCoyoteRequest()
        .action(
            ActionCode.UPGRADE, new UpgradeToken(handler, request.getContext(), null, "websocket"));
  }
}
