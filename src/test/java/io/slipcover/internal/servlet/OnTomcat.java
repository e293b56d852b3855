package io.slipcover.internal.servlet;

import java.nio.file.Path;
import org.apache.catalina.LifecycleException;
import org.apache.catalina.core.StandardContext;
import org.apache.catalina.startup.ContextConfig;
import org.apache.catalina.startup.Tomcat;
import org.apache.tomcat.util.scan.StandardJarScanner;

/** Tomcat, in this JVM. */
public final class OnTomcat implements Server {
  private final Tomcat tomcat = new Tomcat();

  @Override
  public int start(Path work) throws LifecycleException {
    tomcat.setBaseDir(work.resolve("tomcat").toString());
    tomcat.setPort(0);
    tomcat.getConnector().setProperty("address", "127.0.0.1");
    tomcat.getConnector().setProperty("acceptCount", "500");
    tomcat.getHost();
    tomcat.start();
    return tomcat.getConnector().getLocalPort();
  }

  @Override
  public ClassLoader deploy(Path application) throws LifecycleException {
    StandardContext context = new StandardContext();
    context.setPath("/" + application.getFileName());
    context.setDocBase(application.toString());
    context.addLifecycleListener(tomcat.getDefaultWebXmlListener());
    var config = new ContextConfig();
    config.setDefaultWebXml(tomcat.noDefaultWebXmlPath());
    context.addLifecycleListener(config);
    ((StandardJarScanner) context.getJarScanner()).setJarScanFilter((type, name) -> false);
    context.setContainerSciFilter("jetty");
    tomcat.getHost().addChild(context);
    if (!context.getState().isAvailable()) {
      throw new LifecycleException(application + " did not start");
    }
    return context.getLoader().getClassLoader();
  }

  @Override
  public void undeploy(Path application) {
    tomcat.getHost().removeChild(tomcat.getHost().findChild("/" + application.getFileName()));
  }

  @Override
  public void stop() throws LifecycleException {
    tomcat.stop();
    tomcat.destroy();
  }
}
