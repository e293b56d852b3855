package io.slipcover.internal.servlet;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class TomcatTest extends ProgrammableContract {
  private static final CompletableFuture<Object> SENT_FILE = new CompletableFuture<>();

  @Override
  Server.Make make() {
    return Server.Make.TOMCAT;
  }

  @Test
  void staticFilesKeepSendfile() throws Exception {
    String observer =
        WebApp.filter("observer", "REQUEST")
            .replace("io.slipcover.SlipcoverFilter", Observer.class.getName());
    deploy("sendfile", observer + WebApp.USUAL);
    assertThat(get("/sendfile/data.txt").text()).hasSize(200_000);
    assertThat(SENT_FILE.get()).asString().endsWith("data.txt");
  }

  /** Notes the file that Tomcat was asked to send by itself. */
  public static final class Observer implements Filter {
    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
        throws IOException, ServletException {
      chain.doFilter(request, response);
      SENT_FILE.complete(request.getAttribute("org.apache.tomcat.sendfile.filename"));
    }
  }
}
