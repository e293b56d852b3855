package io.slipcover.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnitAccess;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.Location;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The source is compiled against Servlet 6.1, and the javax jar must link against Servlet 4.0. */
@Timeout(600)
class JavaxLinkageIT {
  private final Built jar = Built.jar("javax");

  @Test
  void namesNothingFromJakarta() throws IOException {
    for (String file : jar.files()) {
      if (!file.startsWith("META-INF/maven/")) {
        assertThat(jar.text(file)).as(file).doesNotContain("jakarta.servlet", "jakarta/");
      }
    }
  }

  @Test
  void callsOnlyWhatTomcat9Has() throws IOException {
    List<Location> locations = new ArrayList<>(List.of(Location.of(jar.file().toUri())));
    try (Stream<Path> libraries = Files.list(Tomcats.TOMCAT9.libraries())) {
      libraries.forEach(library -> locations.add(Location.of(library.toUri())));
    }
    JavaClasses classes =
        new ClassFileImporter()
            .withImportOption(file -> file.contains("!/io/slipcover/") || file.contains("!/javax/"))
            .importLocations(locations);

    List<JavaCodeUnitAccess<?>> calls =
        classes.stream()
            .filter(type -> type.getPackageName().startsWith("io.slipcover"))
            .flatMap(type -> type.getCodeUnitAccessesFromSelf().stream())
            .filter(
                call ->
                    call.getTargetOwner().getName().matches("(javax.(servlet|el)|io.slipcover).*"))
            .toList();

    assertThat(calls)
        .filteredOn(call -> call.getTarget().resolveMember().isEmpty())
        .anyMatch(call -> call.getName().equals("sendRedirect"))
        .filteredOn(call -> !isToSuper(call) && !isObjects(call))
        .extracting(JavaCodeUnitAccess::getDescription)
        .isEmpty();
  }

  /** Since JDK 18, javac names the interface in such a call, and ArchUnit does not look further. */
  private static boolean isObjects(JavaCodeUnitAccess<?> call) {
    return Stream.of(Object.class.getMethods())
        .anyMatch(own -> own.getName().equals(call.getName()));
  }

  /** An override of a newer method may call that method, since an older container calls neither. */
  private static boolean isToSuper(JavaCodeUnitAccess<?> call) {
    return call.getOrigin().getName().equals(call.getName())
        && call.getOrigin().getRawParameterTypes().equals(call.getTarget().getRawParameterTypes());
  }
}
