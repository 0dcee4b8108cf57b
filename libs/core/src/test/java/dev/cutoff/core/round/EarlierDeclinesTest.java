package dev.cutoff.core.round;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cutoff.core.market.FreezeOptions;
import dev.cutoff.core.market.Frozen;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.market.StatedMarket;
import dev.cutoff.core.market.TieBreak;
import dev.cutoff.core.outcome.Allocation;
import dev.cutoff.core.outcome.Goal;
import dev.cutoff.core.outcome.Objective;
import dev.cutoff.core.outcome.RunOptions;
import dev.cutoff.core.reference.RandomMarkets;
import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.core.spec.MarketCheck;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.PlacementSpec;
import dev.cutoff.core.spec.RankedList;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What someone gave up before, against the definition taken literally. */
class EarlierDeclinesTest {
  private static final RunOptions OPTIONS =
      new RunOptions(
          Goal.CUTOFF,
          RunOptions.DEFAULT_TIME_LIMIT,
          FreezeOptions.DEFAULT,
          Objective.TOTAL,
          true,
          true);

  @Test
  void theListsAndEveryOutcomeLeaveOutJustWhatWasGivenUp() {
    int releasedWithDeclines = 0;
    for (int seed = 0; seed < 1_500; seed++) {
      MarketSpec spec = RandomMarkets.withDeclines(seed, 7, 5);
      StatedMarket stated = Frozen.of(spec, FreezeOptions.DEFAULT).stated();
      assertThat(stated.toSpec().placements()).isEqualTo(spec.placements());
      Matching matching;
      try {
        matching = new Pass(stated, OPTIONS).descend().matching();
      } catch (CannotSolve fixedDoNotFit) {
        assertThat(fixedDoNotFit.needsRelease()).isFalse();
        continue;
      }
      Market market = stated.inForce().drawn();
      for (PlacementSpec placement : spec.placements()) {
        int applicant =
            spec.applicants().stream()
                .map(ApplicantSpec::id)
                .toList()
                .indexOf(placement.applicant());
        RankedList list = spec.applicants().get(applicant).choices();
        for (int project = 0; project < market.projectCount(); project++) {
          String id = market.projectId(project);
          boolean givenUp = isGivenUp(placement, list, id);
          boolean promised =
              placement.kind() != PlacementSpec.Kind.DECLINED && placement.project().equals(id);
          assertThat(stated.hasGivenUp(applicant, project)).as("seed %d", seed).isEqualTo(givenUp);
          assertThat(market.choices().indexOf(applicant, project) >= 0)
              .as("seed %d", seed)
              .isEqualTo(
                  promised
                      || (placement.kind() != PlacementSpec.Kind.FIXED
                          && !givenUp
                          && list.ids().contains(id)));
          assertThat(givenUp && matching.projectOf(applicant) == project)
              .as("seed %d", seed)
              .isFalse();
        }
        if (!placement.declined().isEmpty()
            && new Allocation(stated, market, matching, TieBreak.LOTTERY).isReleased(applicant)) {
          releasedWithDeclines++;
        }
      }
    }
    assertThat(releasedWithDeclines).isGreaterThan(20);
  }

  private static boolean isGivenUp(PlacementSpec placement, RankedList list, String id) {
    List<String> declined = new ArrayList<>(placement.declined());
    if (placement.kind() == PlacementSpec.Kind.DECLINED) {
      declined.add(placement.project());
    } else if (placement.kind() == PlacementSpec.Kind.FIXED || placement.project().equals(id)) {
      return false;
    }
    List<String> ids = list.ids();
    return declined.stream()
        .anyMatch(
            one ->
                one.equals(id)
                    || (ids.contains(one)
                        && ids.contains(id)
                        && list.rank(ids.indexOf(id)) > list.rank(ids.indexOf(one))));
  }

  @Test
  void anUnknownProjectIsAFaultAndALaterPassDropsIt() {
    MarketSpec spec = RandomMarkets.tied(1, 5, 4);
    String project = spec.projects().get(0).id();
    List<PlacementSpec> held =
        List.of(
            new PlacementSpec(spec.applicants().get(0).id(), project, PlacementSpec.Kind.HELD)
                .withDeclined(List.of("gone")));
    assertThat(MarketCheck.of(spec.withPlacements(held)))
        .anyMatch(
            fault ->
                fault.field().equals("declined")
                    && fault.message().contains("no project \"gone\""));
    assertThat(spec.after(held).placements()).containsExactly(held.get(0).withDeclined(List.of()));
  }
}
