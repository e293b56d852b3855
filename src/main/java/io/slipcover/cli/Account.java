package io.slipcover.cli;

import jakarta.servlet.ServletException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import org.apache.catalina.Valve;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.realm.GenericPrincipal;
import org.apache.catalina.startup.Tomcat;
import org.apache.catalina.valves.ValveBase;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** A user that container security is to know. */
record Account(String name, String password, List<String> roles) {
  void addTo(Tomcat tomcat) {
    tomcat.addUser(name, password);
    roles.forEach(role -> tomcat.addRole(name, role));
  }

  /** The value of an Authorization header. */
  String basicCredentials() {
    byte[] both = (name + ":" + password).getBytes(StandardCharsets.UTF_8);
    return "Basic " + Base64.getEncoder().encodeToString(both);
  }

  /** Makes every request this user's. */
  Valve signingIn() {
    return new ValveBase(true) {
      @Override
      public void invoke(Request request, Response response) throws IOException, ServletException {
        request.setUserPrincipal(new GenericPrincipal(name, roles));
        getNext().invoke(request, response);
      }
    };
  }

  /** A password may hold colons, if another one ends it. */
  static final class Converter implements ITypeConverter<Account> {
    @Override
    public Account convert(String given) {
      int first = given.indexOf(':');
      int last = given.lastIndexOf(':');
      if (first < 1) {
        throw new TypeConversionException("write it as NAME:PASSWORD:ROLE,ROLE");
      }
      if (last == first) {
        return convert(given + ":");
      }
      return new Account(
          given.substring(0, first),
          given.substring(first + 1, last),
          Stream.of(given.substring(last + 1).split(",", -1))
              .map(String::strip)
              .filter(role -> !role.isEmpty())
              .toList());
    }
  }
}
