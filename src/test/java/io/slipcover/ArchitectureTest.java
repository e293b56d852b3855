package io.slipcover;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  /** Each package may use only those before it. */
  private static final List<String> LAYERS =
      Stream.of(
              ".internal",
              ".internal.html",
              ".internal.encoding",
              ".internal.css",
              ".internal.source",
              ".internal.config",
              ".internal.tree",
              ".internal.scan",
              ".internal.write",
              ".internal.xslt",
              ".internal.layout",
              ".internal.merge",
              ".internal.view",
              ".internal.engine",
              ".internal.servlet",
              ".internal.sitemesh.markup",
              ".internal.sitemesh.config",
              ".internal.sitemesh.check",
              ".internal.sitemesh",
              ".internal.assembly",
              ".internal.proxy",
              ".internal.init",
              "",
              ".sitemesh",
              ".spring",
              ".cli")
          .map(name -> "io.slipcover" + name)
          .toList();

  private static final JavaClasses MAIN =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.slipcover");

  @Test
  void everyPackageHasItsPlaceInTheOrder() {
    assertThat(MAIN.stream().map(JavaClass::getPackageName).distinct())
        .containsExactlyInAnyOrderElementsOf(LAYERS);
  }

  @Test
  void dependenciesPointOneWay() {
    for (int i = 0; i < LAYERS.size() - 1; i++) {
      noClasses()
          .that()
          .resideInAPackage(LAYERS.get(i))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(LAYERS.subList(i + 1, LAYERS.size()).toArray(String[]::new))
          .check(MAIN);
    }
  }

  @Test
  void engineWorksWithoutTheServletApi() {
    noClasses()
        .that()
        .resideOutsideOfPackages("..servlet", "..sitemesh", "..spring", "..proxy", "..cli")
        .and()
        .haveNameNotMatching(
            "io\\.slipcover\\.(Slipcover|internal\\.assembly\\.\\w+)Filter(\\$.*)?")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("jakarta..", "io.slipcover.internal.servlet")
        .check(MAIN);
  }

  @Test
  void libraryDependsOnNoContainerAndNoProxy() {
    noClasses()
        .that()
        .resideOutsideOfPackages("io.slipcover.cli", "io.slipcover.internal.proxy")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache..", "org.eclipse..", "io.slipcover.internal.proxy")
        .check(MAIN);
  }

  @Test
  void loggingGoesThroughSystemLogger() {
    noClasses()
        .that()
        .resideOutsideOfPackage("io.slipcover.cli")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.util.logging..", "org.slf4j..")
        .check(MAIN);
  }
}
