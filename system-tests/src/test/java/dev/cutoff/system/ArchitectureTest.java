package dev.cutoff.system;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final List<String> SERVICES =
      List.of("intake", "feasibility", "matcher", "milp", "funding");
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("-tests.jar"))
          .importPackages("dev.cutoff");

  @Test
  void theCoreIsPlainJava() {
    classes()
        .that()
        .resideInAPackage("dev.cutoff.core..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "dev.cutoff.core..", "java..", "org.jspecify..", "org.apache.commons.numbers..")
        .check(PRODUCT);
  }

  @Test
  void theAuditSharesNoCodeWithTheDescentOrTheOracle() {
    noClasses()
        .that()
        .resideInAPackage("..core.audit..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("..core.descent..", "..core.oracle..")
        .check(PRODUCT);
  }

  @Test
  void nothingImportsAService() {
    for (String service : SERVICES) {
      String own = "dev.cutoff." + service + "..";
      noClasses()
          .that()
          .resideOutsideOfPackage(own)
          .should()
          .dependOnClassesThat()
          .resideInAPackage(own)
          .check(PRODUCT);
    }
  }

  @Test
  void protobufStopsAtTheEdge() {
    noClasses()
        .that()
        .resideInAnyPackage("dev.cutoff.files..", "dev.cutoff.search..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("dev.cutoff.v1..", "dev.cutoff.events..", "io.grpc..")
        .check(PRODUCT);
  }

  @Test
  void theFoldReadsNoClockAndNoKafka() {
    noClasses()
        .that()
        .resideInAPackage("..platform.fold..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("java.time.Clock|java.util.Random|org.apache.kafka.*|.*\\.Settings")
        .check(PRODUCT);
  }

  @Test
  void modulesAndCorePackagesHaveNoCycles() {
    slices().matching("dev.cutoff.(*)..").should().beFreeOfCycles().check(PRODUCT);
    slices().matching("dev.cutoff.core.(*)..").should().beFreeOfCycles().check(PRODUCT);
  }
}
