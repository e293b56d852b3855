package counter;

import org.apache.wicket.Page;
import org.apache.wicket.protocol.http.WebApplication;

/** Keeps Wicket's default Content-Security-Policy, which allows only what has the nonce. */
public final class CounterApplication extends WebApplication {
  @Override
  public Class<? extends Page> getHomePage() {
    return CounterPage.class;
  }
}
