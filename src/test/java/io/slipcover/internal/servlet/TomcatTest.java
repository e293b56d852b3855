package io.slipcover.internal.servlet;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class TomcatTest extends ContractSuite {
  @Override
  Server container() {
    return new OnTomcat();
  }

  @Test
  void staticFilesKeepSendfile() throws Exception {
    CompletableFuture<Object> sentFile = new CompletableFuture<>();
    String observer =
        ScriptedFilter.declare(
            (in, out, chain) -> {
              chain.doFilter(in, out);
              sentFile.complete(in.getAttribute("org.apache.tomcat.sendfile.filename"));
            });
    deployed.deploy("sendfile", observer + WebApp.USUAL);
    assertThat(deployed.get("/sendfile/data.txt").text()).hasSize(200_000);
    assertThat(sentFile.get()).asString().endsWith("data.txt");
  }
}
