package io.slipcover.packaging;

import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.catalina.startup.Tomcat;

/** Serves WARs or folders, each under its name, on whichever Tomcat is on the class path. */
final class TomcatMain {
  private TomcatMain() {}

  public static void main(String[] applications) throws Exception {
    Tomcat tomcat = new Tomcat();
    tomcat.setPort(0);
    tomcat.getConnector().setProperty("address", "127.0.0.1");
    Files.createDirectories(tomcat.getHost().getAppBaseFile().toPath());
    for (String application : applications) {
      String name = Path.of(application).getFileName().toString().replace(".war", "");
      // Strict mode would validate web.xml, which the embedded Tomcat fails to do.
      tomcat.addWebapp("/" + name, application).setXmlValidation(false);
    }
    tomcat.start();
    System.out.println("Tomcat started on port " + tomcat.getConnector().getLocalPort());
    tomcat.getServer().await();
  }
}
