package io.slipcover.internal.servlet;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.eclipse.jetty.ee8.apache.jsp.JettyJasperInitializer;
import org.eclipse.jetty.ee8.webapp.WebAppContext;
import org.eclipse.jetty.security.HashLoginService;
import org.eclipse.jetty.security.UserStore;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.ContextHandlerCollection;

/** The contracts on Jetty for javax.servlet. ContractIT compiles and runs this. */
class JettyEe8Suite extends ContractSuite implements Server {
  private final org.eclipse.jetty.server.Server jetty = new org.eclipse.jetty.server.Server();
  private final ContextHandlerCollection contexts = new ContextHandlerCollection();
  private final Map<Path, WebAppContext> applications = new HashMap<>();

  @Override
  Server container() {
    return this;
  }

  @Override
  Map<String, String> exceptions() {
    return Map.of("webSocketsConnect", "this Jetty is set up without its WebSocket module");
  }

  @Override
  public int start(Path work) throws Exception {
    ServerConnector connector = new ServerConnector(jetty);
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
    context.addServletContainerInitializer(new JettyJasperInitializer());
    var users = new HashLoginService("test");
    users.setUserStore(new UserStore());
    context.getSecurityHandler().setLoginService(users);
    contexts.addHandler(context);
    applications.put(application, context);
    context.start();
    return context.getClassLoader();
  }

  @Override
  public void undeploy(Path application) throws Exception {
    applications.remove(application).stop();
  }

  @Override
  public void stop() throws Exception {
    jetty.stop();
  }
}
