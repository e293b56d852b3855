package io.slipcover.internal.servlet;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.jetty.ee11.webapp.WebAppContext;
import org.eclipse.jetty.security.HashLoginService;
import org.eclipse.jetty.security.UserStore;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.ContextHandlerCollection;

/** Jetty, in this JVM. */
public final class OnJetty implements Server {
  private final org.eclipse.jetty.server.Server jetty = new org.eclipse.jetty.server.Server();
  private final ServerConnector connector = new ServerConnector(jetty);
  private final ContextHandlerCollection contexts = new ContextHandlerCollection();
  private final Map<Path, WebAppContext> deployed = new ConcurrentHashMap<>();

  @Override
  public int start(Path work) throws Exception {
    connector.setHost("127.0.0.1");
    connector.setAcceptQueueSize(500);
    jetty.addConnector(connector);
    jetty.setHandler(contexts);
    jetty.start();
    return connector.getLocalPort();
  }

  @Override
  public ClassLoader deploy(Path application) throws Exception {
    var context = new WebAppContext(application.toString(), "/" + application.getFileName());
    context.setThrowUnavailableOnStartupException(true);
    context.setAttribute(
        "org.eclipse.jetty.containerInitializerExclusionPattern", "org\\.apache\\..*");
    var users = new HashLoginService("test");
    users.setUserStore(new UserStore());
    context.getSecurityHandler().setLoginService(users);
    contexts.addHandler(context);
    deployed.put(application, context);
    context.start();
    return context.getClassLoader();
  }

  @Override
  public void undeploy(Path application) throws Exception {
    WebAppContext context = deployed.remove(application);
    context.stop();
    contexts.removeHandler(context);
    context.destroy();
  }

  @Override
  public void stop() throws Exception {
    for (Path application : List.copyOf(deployed.keySet())) {
      undeploy(application);
    }
    jetty.stop();
  }
}
