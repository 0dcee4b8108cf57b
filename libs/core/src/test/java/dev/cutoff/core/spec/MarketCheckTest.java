package dev.cutoff.core.spec;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;

class MarketCheckTest {
  @Test
  void listsEveryFaultWithItsPlace() {
    MarketSpec market =
        new MarketSpec(
            List.of(applicant("ana", "Corral", "Solar", "Solar"), applicant("ana"), applicant(" ")),
            List.of(
                new ProjectSpec(
                    "Coral", "", -1, null, List.of(new Weighted("Ng", BigDecimal.ZERO))),
                new ProjectSpec("Solar", "", 1, null, List.of())),
            List.of(new RankingSpec("Wind", RankedList.strict(List.of("zed")))),
            List.of(new SupervisorSpec("Ng", new BigDecimal("-5"))),
            List.of(
                new LimitSpec(
                    "lab", new BigDecimal("1e30"), List.of(new Weighted("Tide", BigDecimal.ONE)))));
    List<Fault> faults = MarketCheck.of(market);
    assertThat(faults)
        .extracting(Fault::path)
        .containsExactlyInAnyOrder(
            "applicants[0].choices[0]",
            "applicants[0].choices[2]",
            "applicants[1].id",
            "applicants[2].id",
            "projects[0].capacity",
            "projects[0].supervisors[0]",
            "projects[1].supervisors",
            "rankings[0].project",
            "rankings[0].applicants[0]",
            "supervisors[0].budget",
            "limits[0].maximum",
            "limits[0].projects[0]");
    assertThat(faults)
        .extracting(Fault::message)
        .contains("There is no project \"Corral\". Did you mean \"Coral\"?");
  }

  @Test
  void refusesMoneyThatWouldOverflow() {
    List<SupervisorSpec> supervisors =
        List.of(
            new SupervisorSpec("fine", new BigDecimal("0.000000000001")),
            new SupervisorSpec("rich", new BigDecimal("50000000")));
    assertThat(
            MarketCheck.of(new MarketSpec(List.of(), List.of(), List.of(), supervisors, List.of())))
        .singleElement()
        .satisfies(
            fault -> {
              assertThat(fault.path()).isEqualTo("supervisors[1].budget");
              assertThat(fault.message()).contains("12 decimal places");
            });
  }

  @Test
  void aDecimalWithAHugeExponentIsNotANumber() {
    assertThat(Decimals.parse("1e999999999")).isNull();
    assertThat(Decimals.parse("1.5e3")).isEqualByComparingTo("1500");
  }

  private static ApplicantSpec applicant(String id, String... choices) {
    return new ApplicantSpec(new Person(id, "", ""), null, RankedList.strict(List.of(choices)));
  }
}
