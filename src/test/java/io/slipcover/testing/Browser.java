package io.slipcover.testing;

import java.util.logging.Level;
import java.util.logging.Logger;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** Headless Chromium, which reaches nothing but loopback. */
public final class Browser {
  // Selenium warns when it has no DevTools binding for this Chromium. No test needs one.
  private static final Logger SELENIUM = Logger.getLogger("org.openqa.selenium");

  /** A name for loopback that the browser treats as any host on plain HTTP. */
  public static final String PLAIN_HOST = "plain.test";

  private Browser() {}

  /** Starts a browser, which the caller must quit. */
  public static ChromeDriver open() {
    SELENIUM.setLevel(Level.SEVERE);
    // Naming both programs keeps Selenium from downloading its own.
    ChromeDriverService driver =
        new ChromeDriverService.Builder()
            .usingDriverExecutable(Outside.program("chromedriver").toFile())
            .build();
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(Outside.program("chromium").toFile())
            .addArguments(
                "--headless",
                "--window-size=1200,800",
                "--disable-gpu",
                "--disable-dev-shm-usage",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--no-proxy-server",
                "--host-resolver-rules=MAP "
                    + PLAIN_HOST
                    + " 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost");
    if ("root".equals(System.getProperty("user.name"))) {
      // Chromium refuses to start its sandbox as root.
      options.addArguments("--no-sandbox");
    }
    return new ChromeDriver(driver, options);
  }
}
