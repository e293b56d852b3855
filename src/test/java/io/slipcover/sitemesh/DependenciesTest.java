package io.slipcover.sitemesh;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.slipcover.SlipcoverFilter;
import io.slipcover.internal.assembly.Engines;
import org.junit.jupiter.api.Test;

class DependenciesTest {
  private static final JavaClasses MAIN =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.slipcover");

  @Test
  void filterNeedsNoJspApi() {
    assertIndependent(SlipcoverFilter.class, "jakarta.servlet.jsp..");
  }

  @Test
  void buildNeedsNoContainer() {
    assertIndependent(Engines.class, "jakarta..");
  }

  private static void assertIndependent(Class<?> type, String packages) {
    noClasses()
        .that()
        .belongToAnyOf(type)
        .should()
        .transitivelyDependOnClassesThat()
        .resideInAPackage(packages)
        .check(MAIN);
  }
}
