package io.slipcover.packaging;

import static io.slipcover.packaging.Shop.CLERK;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** Spring Boot 3 and 4 with Spring Security, from an executable jar and an executable WAR. */
@ParameterizedClass(name = "Spring Boot {0}")
@ValueSource(ints = {3, 4})
@Timeout(600)
class BootIT {
  @TempDir static Path work;
  private static Launched jar;
  private static Launched war;

  private final int boot;

  BootIT(int boot) {
    this.boot = boot;
  }

  @BeforeParameterizedClassInvocation
  static void start(int boot) throws IOException {
    jar = Shop.start(work, boot, "jar");
    war = Shop.start(work, boot, "war");
  }

  @AfterParameterizedClassInvocation
  static void stop() {
    jar.close();
    war.close();
  }

  @Test
  void runsOnTheVersionThatItClaims() throws Exception {
    assertThat(new Built(Shop.archive(boot, "jar")).text("META-INF/MANIFEST.MF"))
        .contains("Spring-Boot-Version: " + boot + ".");
    assertThat(new Built(Shop.archive(boot, "war")).files())
        .anyMatch(file -> file.contains("/spring-boot-" + boot + "."));
  }

  @Test
  void decoratesThymeleafViewsAndStaticFiles() throws Exception {
    assertThat(jar.get("/orders", CLERK).isDecorated(200, "Shop", "2 cafés").text())
        .contains("<title>Orders – Acme</title>");
    jar.get("/about.html", CLERK).isDecorated(200, "Shop", "Since 2001");
  }

  @Test
  void layoutSeesTheUser() throws Exception {
    Reply reply = jar.get("/account/orders", CLERK);
    reply.isDecorated(200, "Signed in as clerk", "2 cafés");
    assertThat(reply.header("X-Frame-Options")).isEqualTo("DENY");
  }

  @Test
  void layoutSeesTheUserAfterAsyncWork() throws Exception {
    jar.get("/account/later", CLERK).isDecorated(200, "Signed in as clerk", "2 cafés");
  }

  @Test
  void decoratesTheErrorPage() throws Exception {
    jar.get("/nothing", CLERK).isDecorated(404, "Shop", "Whitelabel Error Page");
    jar.get("/account/broken", CLERK).isDecorated(500, "Signed in as clerk", "status=500");
  }

  @Test
  void layoutIncludesAControllersView() throws Exception {
    jar.get("/admin/orders", CLERK).isDecorated(200, "5 open", "2 cafés");
  }

  @Test
  void aPartThatDeclinesCostsThePageNoneOfSecuritysHeaders() throws Exception {
    for (String answer : List.of("menu", "redirect", "missing")) {
      Reply reply = jar.get("/admin/orders?answer=" + answer, CLERK);
      assertThat(reply.status()).isEqualTo(200);
      assertThat(reply.text())
          .contains("<header>" + (answer.equals("menu") ? "" : "</header>"), "2 cafés");
      assertThat(reply.header("X-Frame-Options")).isEqualTo("DENY");
      assertThat(reply.header("X-Content-Type-Options")).isEqualTo("nosniff");
      assertThat(reply.header("Location")).isEmpty();
      assertThat(reply.header("Cache-Control"))
          .isEqualTo(jar.get("/orders", CLERK).header("Cache-Control") + ", private");
    }
    assertThat(jar.log()).contains("The part /menu redirects", "The part /menu gives status 404");
  }

  @Test
  void aPublicPageBecomesPrivateOnlyIfItsLayoutShowsTheUser() throws Exception {
    assertThat(jar.get("/prices", CLERK).header("Cache-Control")).isEqualTo("max-age=600, public");
    Reply personal = jar.get("/account/prices", CLERK);
    assertThat(personal.isDecorated(200, "Signed in as clerk", "2 cafés").header("Cache-Control"))
        .isEqualTo("max-age=600, private");
  }

  @Test
  void aRefusalHasTheUsualLayout() throws Exception {
    jar.get("/admin/vault", CLERK).isDecorated(403, "Shop", "status=403");
  }

  @Test
  void rendersAViewFromTheClassPath() throws Exception {
    jar.get("/stock", CLERK).isDecorated(200, "Shop", "In stock: Anvil");
  }

  @Test
  void leavesJsonAndSecuritysOwnLoginPageAlone() throws Exception {
    assertThat(jar.get("/count", CLERK).text()).isEqualTo("{\"orders\":2}");
    assertThat(jar.get("/login").text()).contains("password").doesNotContain("Acme");
  }

  @Test
  void decoratesAJspViewWithALayoutFromANestedJar() throws Exception {
    war.get("/invoice", CLERK).isDecorated(200, "Shop", "Total: 40");
  }

  @Test
  void namedConfigurationChoosesAJspLayoutThatSeesTheUser() throws Exception {
    war.get("/invoice?office", CLERK).isDecorated(200, "Invoice for clerk", "Total: 40");
    war.get("/account/orders", CLERK).isDecorated(200, "Shop", "2 cafés");
  }
}
