package io.slipcover.internal.servlet;

import java.nio.file.Path;

/** A container on a loopback port, with its default settings and no users. */
public interface Server {
  /** Starts it with a folder to work in, and gives its port. */
  int start(Path work) throws Exception;

  /** Deploys a folder under its own name, and gives the application's class loader. */
  ClassLoader deploy(Path application) throws Exception;

  void undeploy(Path application) throws Exception;

  void stop() throws Exception;
}
