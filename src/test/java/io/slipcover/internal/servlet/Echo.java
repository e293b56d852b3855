package io.slipcover.internal.servlet;

import jakarta.servlet.ServletContextEvent;
import jakarta.servlet.ServletContextListener;
import jakarta.websocket.DeploymentException;
import jakarta.websocket.Endpoint;
import jakarta.websocket.EndpointConfig;
import jakarta.websocket.Session;
import jakarta.websocket.server.ServerContainer;
import jakarta.websocket.server.ServerEndpointConfig;

/** A WebSocket at /echo that sends each message back. */
public final class Echo extends Endpoint implements ServletContextListener {
  @Override
  public void contextInitialized(ServletContextEvent event) {
    try {
      ((ServerContainer) event.getServletContext().getAttribute(ServerContainer.class.getName()))
          .addEndpoint(ServerEndpointConfig.Builder.create(Echo.class, "/echo").build());
    } catch (DeploymentException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public void onOpen(Session session, EndpointConfig config) {
    session.addMessageHandler(
        String.class, text -> session.getAsyncRemote().sendText(text, result -> {}));
  }
}
