package io.slipcover.internal.proxy;

import static jakarta.servlet.http.HttpServletResponse.SC_BAD_GATEWAY;
import static jakarta.servlet.http.HttpServletResponse.SC_GATEWAY_TIMEOUT;

import java.io.IOException;
import java.net.SocketTimeoutException;

/** The origin's answer cannot be had, through no fault of the visitor's. */
final class OriginFailure extends IOException {
  private static final long serialVersionUID = 1;

  final int status;

  OriginFailure(int status, String message) {
    super(message);
    this.status = status;
  }

  OriginFailure(Exception cause) {
    super(cause.getClass().getSimpleName() + ": " + cause.getMessage(), cause);
    status = cause instanceof SocketTimeoutException ? SC_GATEWAY_TIMEOUT : SC_BAD_GATEWAY;
  }
}
