package io.slipcover.internal.servlet;

import io.undertow.Undertow;
import io.undertow.jsp.HackInstanceManager;
import io.undertow.jsp.JspServletBuilder;
import io.undertow.security.idm.Account;
import io.undertow.security.idm.Credential;
import io.undertow.security.idm.IdentityManager;
import io.undertow.server.DefaultByteBufferPool;
import io.undertow.server.handlers.PathHandler;
import io.undertow.server.handlers.resource.PathResourceManager;
import io.undertow.servlet.Servlets;
import io.undertow.servlet.api.DeploymentInfo;
import io.undertow.servlet.api.DeploymentManager;
import io.undertow.servlet.api.LoginConfig;
import io.undertow.servlet.api.ServletContainer;
import io.undertow.websockets.jsr.WebSocketDeploymentInfo;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EventListener;
import java.util.HashMap;
import java.util.Map;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.jsoup.parser.Parser;

/** The contracts on Undertow. ContractIT compiles and runs this. */
class UndertowSuite extends ContractSuite implements Server {
  private final PathHandler paths = new PathHandler();
  private final ServletContainer servlets = Servlets.newContainer();
  private final Undertow undertow =
      Undertow.builder().addHttpListener(0, "127.0.0.1").setHandler(paths).build();

  @Override
  Server container() {
    return this;
  }

  @Override
  public int start(Path work) {
    undertow.start();
    return ((InetSocketAddress) undertow.getListenerInfo().get(0).getAddress()).getPort();
  }

  @Override
  public ClassLoader deploy(Path application) throws Exception {
    String name = application.getFileName().toString();
    DeploymentInfo info =
        Servlets.deployment()
            .setDeploymentName(name)
            .setContextPath("/" + name)
            .setClassLoader(getClass().getClassLoader())
            .setResourceManager(new PathResourceManager(application))
            .setTempDir(Files.createTempDirectory(application.getParent(), name))
            .setIdentityManager(new Nobody())
            // As in Spring Boot. Otherwise no filter runs any code before the first request.
            .setEagerFilterInit(true)
            .addWelcomePages("index.html", "index.jsp")
            .addServlet(JspServletBuilder.createServlet("jsp", "*.jsp"))
            .addServletContextAttribute(
                WebSocketDeploymentInfo.ATTRIBUTE_NAME,
                new WebSocketDeploymentInfo().setBuffers(new DefaultByteBufferPool(false, 1024)));
    JspServletBuilder.setupDeployment(
        info, new HashMap<>(), new HashMap<>(), new HackInstanceManager());
    String webXml = Files.readString(application.resolve("WEB-INF/web.xml"));
    for (Element element : Jsoup.parse(webXml, Parser.xmlParser()).child(0).children()) {
      declare(element, info);
    }
    DeploymentManager manager = servlets.addDeployment(info);
    manager.deploy();
    paths.addPrefixPath("/" + name, manager.start());
    return info.getClassLoader();
  }

  @Override
  public void undeploy(Path application) throws Exception {
    DeploymentManager manager = servlets.getDeployment(application.getFileName().toString());
    manager.stop();
    manager.undeploy();
  }

  @Override
  public void stop() {
    undertow.stop();
  }

  /** Undertow reads no web.xml, so this reads as much of one as the contracts write. */
  private static void declare(Element element, DeploymentInfo info) throws Exception {
    Map<String, String> text = new HashMap<>();
    element.getAllElements().forEach(inner -> text.put(inner.tagName(), inner.text()));
    String pattern = text.get("url-pattern");
    switch (element.tagName()) {
      case "filter" -> {
        var type = Class.forName(text.get("filter-class")).asSubclass(Filter.class);
        info.addFilter(Servlets.filter(text.get("filter-name"), type).setAsyncSupported(true));
      }
      case "filter-mapping" -> {
        for (String type : element.select("dispatcher").eachText()) {
          info.addFilterUrlMapping(text.get("filter-name"), pattern, DispatcherType.valueOf(type));
        }
      }
      case "servlet" ->
          info.addServlet(
              Servlets.servlet(text.get("servlet-name"), Scripted.class).setAsyncSupported(true));
      case "servlet-mapping" ->
          info.getServlets().get(text.get("servlet-name")).addMapping(pattern);
      case "listener" ->
          info.addListener(
              Servlets.listener(
                  Class.forName(text.get("listener-class")).asSubclass(EventListener.class)));
      case "error-page" ->
          info.addErrorPage(
              Servlets.errorPage(text.get("location"), Integer.parseInt(text.get("error-code"))));
      case "security-role" -> info.addSecurityRole(text.get("role-name"));
      case "security-constraint" ->
          info.addSecurityConstraint(
              Servlets.securityConstraint()
                  .addRoleAllowed(text.get("role-name"))
                  .addWebResourceCollection(
                      Servlets.webResourceCollection().addUrlPattern(pattern)));
      case "login-config" ->
          info.setLoginConfig(
              new LoginConfig(
                  text.get("auth-method"),
                  text.get("realm-name"),
                  text.get("form-login-page"),
                  text.get("form-error-page")));
      default -> throw new IllegalArgumentException(element.tagName());
    }
  }

  private static final class Nobody implements IdentityManager {
    @Override
    public Account verify(Account account) {
      return null;
    }

    @Override
    public Account verify(String name, Credential credential) {
      return null;
    }

    @Override
    public Account verify(Credential credential) {
      return null;
    }
  }
}
