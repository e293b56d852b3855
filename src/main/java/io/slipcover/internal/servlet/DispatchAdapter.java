package io.slipcover.internal.servlet;

import io.slipcover.internal.config.PageRequest;
import io.slipcover.internal.engine.Outcome;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rules from another product, which choose and decorate pages in the place of Slipcover's own. */
public interface DispatchAdapter {

  /** Takes on a dispatch before the application runs. Null if its path is excluded. */
  @Nullable Handling begin(HttpServletRequest request, HttpServletResponse response);

  /** The rules as they apply to one dispatch. */
  interface Handling {
    /** Whether a response of this content type may be a page. */
    boolean takes(@Nullable String contentType);

    /** Whether Slipcover's own rules say which of this request's responses are left alone. */
    boolean defersToEngine(PageRequest pageRequest);

    /** Why the response is undecorated whatever it holds, or null if that is not so. */
    @Nullable String ruledOut();

    /** The request headers that the rules look at, for {@code Vary}. */
    List<String> consultedHeaders();

    /** Decorates a page. A failure is logged and returned, never thrown. */
    Outcome decorate(
        PageRequest pageRequest, byte[] data, int length, @Nullable String declaredCharset);
  }
}
