package shop;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.Callable;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.servlet.ModelAndView;

@Controller
final class Pages {
  @GetMapping({"/orders", "/account/orders", "/admin/orders"})
  ModelAndView orders() {
    return new ModelAndView("orders", Map.of("count", 2));
  }

  @GetMapping("/account/later")
  Callable<ModelAndView> later() {
    return this::orders;
  }

  @GetMapping("/account/broken")
  ModelAndView broken() {
    return new ModelAndView("no-such-template");
  }

  @GetMapping({"/prices", "/account/prices"})
  ModelAndView prices(HttpServletResponse response) {
    response.setHeader("Cache-Control", "max-age=600, public");
    return orders();
  }

  @GetMapping("/admin/vault")
  ModelAndView vault(HttpServletRequest request) {
    if (!request.isUserInRole("MANAGER")) {
      throw new AccessDeniedException("Managers only");
    }
    return orders();
  }

  @GetMapping(path = "/menu", params = "answer=redirect")
  String menuElsewhere() {
    return "redirect:/login";
  }

  @GetMapping(path = "/menu", params = "answer=missing")
  void noMenu(HttpServletResponse response) throws IOException {
    response.sendError(404);
  }

  @GetMapping("/menu")
  ModelAndView menu() {
    return new ModelAndView("menu", Map.of("open", 5));
  }

  @GetMapping("/frame")
  String siteMeshDecorator() {
    return "frame";
  }

  @GetMapping("/invoice")
  ModelAndView invoice() {
    return new ModelAndView("jsp/invoice", Map.of("total", 40));
  }

  @GetMapping(path = "/stock", produces = "application/xml")
  @ResponseBody
  String stock() {
    return "<item>Anvil</item>";
  }

  @GetMapping("/count")
  @ResponseBody
  Map<String, Integer> count() {
    return Map.of("orders", 2);
  }
}
