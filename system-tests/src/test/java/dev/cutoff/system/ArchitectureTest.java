package dev.cutoff.system;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaMethod;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.lang.ArchRule;
import dev.cutoff.round.log.RecordKey;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final List<String> SERVICES =
      List.of("intake", "feasibility", "matcher", "milp", "funding", "mailer");
  private static final String ROUND = "dev.cutoff.round";
  private static final ArchRule NO_CLOCK =
      noClasses()
          .should()
          .accessTargetWhere(
              DescribedPredicate.describe(
                  "asks the time or a random number",
                  access ->
                      access
                              .getTarget()
                              .getFullName()
                              .matches(
                                  "java\\.time\\.(Clock\\.|InstantSource\\.|\\w+\\.now\\().*|java\\.util\\.(\\S*Random\\.|Date\\.|UUID\\.random).*"
                                      + "|.*\\.(currentTimeMillis|nanoTime|random|now)\\(\\)")
                          && !access.getTargetOwner().getPackageName().startsWith(ROUND)));
  private static final String APP = "dev.cutoff.intake.app";
  private static final String CONSOLE = "dev.cutoff.intake.console";
  private static final String ENDPOINTS = "dev.cutoff.intake.grpc";
  private static final ClassFileImporter WITHOUT_TESTS =
      new ClassFileImporter()
          .withImportOption(
              location -> !location.contains("/test-classes/") && !location.contains("-tests.jar"));
  private static final JavaClasses PRODUCT = WITHOUT_TESTS.importPackages("dev.cutoff");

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
  void theRoundsRulesNeedNoBrokerNoServerAndNoStore() {
    classes()
        .that()
        .resideInAPackage(ROUND + "..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            ROUND + "..",
            "dev.cutoff.core..",
            "dev.cutoff.wire..",
            "dev.cutoff.v1",
            "dev.cutoff.events..",
            "dev.cutoff.cache..",
            "java..",
            "org.jspecify..",
            "com.google.common..",
            "com.google.protobuf..",
            "com.google.rpc")
        .check(PRODUCT);
  }

  @Test
  void theRoundsRulesReadNoClockAndNoDice() {
    // A record's key is drawn by whoever writes it, and no rule depends on it.
    NO_CLOCK.check(WITHOUT_TESTS.importPackages(ROUND).that(not(equivalentTo(RecordKey.class))));
    assertThat(
            NO_CLOCK
                .evaluate(new ClassFileImporter().importClasses(Clockwatcher.class))
                .getFailureReport()
                .getDetails())
        .hasSize(4);
  }

  /** Shows that the rule sees each way of asking the time. */
  private static final class Clockwatcher {
    List<Object> look() {
      Supplier<Instant> later = Instant::now;
      return List.of(Instant.now(), later, System.currentTimeMillis(), UUID.randomUUID());
    }
  }

  @Test
  void onlyTheRoundsRulesMakeEventsOfWhatPeopleSay() {
    noClasses()
        .that()
        .resideInAnyPackage(APP + "..", CONSOLE + "..", ENDPOINTS + "..")
        .should()
        .accessTargetWhere(
            DescribedPredicate.describe(
                "builds such an event",
                access ->
                    access
                        .getTarget()
                        .getFullName()
                        .matches(
                            ".*Event\\$Builder\\.set(Entry|Answer|Offer|Import|RunRequested|RunPublished|Pass).*")))
        .check(PRODUCT);
  }

  @Test
  void modulesAndCorePackagesHaveNoCycles() {
    slices().matching("dev.cutoff.(*)..").should().beFreeOfCycles().check(PRODUCT);
    slices().matching("dev.cutoff.core.(*)..").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void theConsoleAndItsTemplatesReachOnlyTheApplicationLayer() {
    noClasses()
        .should()
        .dependOnClassesThat(
            resideInAnyPackage("dev.cutoff..", "org.apache.kafka..", "org.rocksdb..")
                .and(
                    not(
                        resideInAnyPackage(
                            CONSOLE + "..",
                            APP + "..",
                            "dev.cutoff.v1",
                            "dev.cutoff.wire..",
                            // What the rules say and can be asked, but not the state that they work
                            // on.
                            ROUND,
                            ROUND + ".view",
                            ROUND + ".lists",
                            ROUND + ".command",
                            "dev.cutoff.core..",
                            "dev.cutoff.files..",
                            // Settings and the service's life cycle, without the packages below.
                            "dev.cutoff.platform"))))
        .orShould()
        .dependOnClassesThat()
        .haveNameMatching(".*\\.(RoundView|Decider|Journal)")
        .check(WITHOUT_TESTS.importPackages(CONSOLE, "gg.jte.generated"));
  }

  @Test
  void theApplicationKnowsNeitherItsCallersNorHttp() {
    noClasses()
        .that()
        .resideInAPackage(APP + "..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            CONSOLE + "..", ENDPOINTS + "..", "io.micronaut.http..", "io.netty..", "gg.jte..")
        .check(PRODUCT);
  }

  @Test
  void thePackagesOfAModuleHaveNoCycles() {
    for (String module : List.of(CONSOLE, APP, "dev.cutoff.files", "dev.cutoff.cli")) {
      slices().matching(module + ".(**)").should().beFreeOfCycles().check(PRODUCT);
    }
  }

  @Test
  void noPackageHasMoreThanThirtyFiles() throws IOException {
    assertThat(sources().stream().collect(groupingBy(Path::getParent, counting())))
        .hasSizeGreaterThan(50)
        .allSatisfy(
            (folder, files) -> assertThat(files).as(folder.toString()).isLessThanOrEqualTo(30));
  }

  @Test
  void onlyTheCommandLineNamesAFlag() throws IOException {
    List<String> naming = new ArrayList<>();
    for (Path source : sources()) {
      if (source.toString().matches("\\.\\./(libs|services)/.*/src/main/.*")
          && Pattern.compile("\"[^\"\\n]*(?<!\\w)--(?!bootstrap-server|feature )[a-z]{2}")
              .matcher(Files.readString(source))
              .find()) {
        naming.add(source.toString());
      }
    }
    assertThat(naming).isEmpty();
  }

  private static List<Path> sources() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of(".."))) {
      return files
          .filter(
              file -> file.toString().endsWith(".java") && !file.toString().contains("/target/"))
          .toList();
    }
  }

  @Test
  void whateverTheConsoleChangesTheApiCanChange() {
    Set<JavaMethod> changing = new HashSet<>();
    Stream.concat(methodsNamed("Journal", "commit"), methodsNamed("access.TokenAdmin", "issue"))
        .forEach(method -> addWithCallers(method, changing));
    assertThat(changing)
        .filteredOn(method -> isUsedIn(CONSOLE, method))
        .anyMatch(method -> method.getName().equals("publish"))
        .allMatch(method -> isUsedIn(ENDPOINTS, method), "is called by an endpoint");
  }

  private static Stream<JavaMethod> methodsNamed(String type, String name) {
    return PRODUCT.get(APP + "." + type).getMethods().stream()
        .filter(method -> method.getName().equals(name));
  }

  private static void addWithCallers(JavaCodeUnit unit, Set<JavaMethod> found) {
    // A line in the record of access tells of a deed, and is none itself.
    if (unit instanceof JavaMethod method
        && method.getOwner().getPackageName().startsWith(APP)
        && !method.getOwner().getSimpleName().equals("AccessRecords")
        && found.add(method)) {
      method.getAccessesToSelf().forEach(access -> addWithCallers(access.getOrigin(), found));
    }
  }

  private static boolean isUsedIn(String part, JavaMethod method) {
    return method.getAccessesToSelf().stream()
        .map(JavaAccess::getOriginOwner)
        .anyMatch(user -> user.getPackageName().startsWith(part));
  }
}
