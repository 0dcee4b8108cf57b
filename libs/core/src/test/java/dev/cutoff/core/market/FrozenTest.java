package dev.cutoff.core.market;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.Person;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.RankedList;
import dev.cutoff.core.spec.RankingSpec;
import java.math.BigDecimal;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class FrozenTest {
  private static final List<String> PEOPLE = List.of("ana", "bo", "cy", "dee", "eli");

  @Test
  void theLotteryIsTheOrderOfTheSha256Tickets() throws Exception {
    Map<String, String> byTicket = new TreeMap<>();
    for (String id : PEOPLE) {
      byTicket.put(
          HexFormat.of()
              .formatHex(
                  MessageDigest.getInstance("SHA-256")
                      .digest(("7:applicant:" + id).getBytes(UTF_8))),
          id);
    }
    assertThat(ranking(PEOPLE, List.of(), 7, FreezeOptions.Unranked.AUTO))
        .containsExactlyElementsOf(byTicket.values());
  }

  @Test
  void tiesFallTheSameWayInAnyRowOrder() {
    List<String> reversed = new ArrayList<>(PEOPLE);
    Collections.reverse(reversed);
    Set<List<String>> draws = new HashSet<>();
    for (int seed = 0; seed < 20; seed++) {
      List<String> drawn =
          ranking(
              PEOPLE,
              List.of(new RankingSpec("p", RankedList.of(PEOPLE, new int[] {2, 2, 1, 2, 2}))),
              seed,
              FreezeOptions.Unranked.AUTO);
      assertThat(drawn)
          .startsWith("cy")
          .isEqualTo(
              ranking(
                  reversed,
                  List.of(new RankingSpec("p", RankedList.of(reversed, new int[] {9, 9, 4, 9, 9}))),
                  seed,
                  FreezeOptions.Unranked.AUTO));
      draws.add(drawn);
    }
    assertThat(draws).hasSizeGreaterThan(5);
  }

  @Test
  void unrankedApplicantsAreLeftOutOrComeLastByScore() {
    List<RankingSpec> onlyCy = List.of(new RankingSpec("p", RankedList.strict(List.of("cy"))));
    List<String> people = List.of("x1", "cy", "bo", "x9");
    assertThat(ranking(people, onlyCy, 0, FreezeOptions.Unranked.AUTO)).containsExactly("cy");
    assertThat(ranking(people, onlyCy, 0, FreezeOptions.Unranked.LAST))
        .containsExactly("cy", "x9", "x1", "bo");
  }

  /** Everyone chooses the one project, and an id such as x9 has the score 9. */
  private static List<String> ranking(
      List<String> people, List<RankingSpec> rankings, long seed, FreezeOptions.Unranked unranked) {
    List<ApplicantSpec> applicants =
        people.stream()
            .map(
                id ->
                    new ApplicantSpec(
                        new Person(id, "", ""),
                        id.startsWith("x") ? new BigDecimal(id.substring(1)) : null,
                        RankedList.strict(List.of("p"))))
            .toList();
    MarketSpec spec =
        new MarketSpec(
            applicants,
            List.of(new ProjectSpec("p", "", 1, null, List.of())),
            rankings,
            List.of(),
            List.of());
    return Frozen.of(spec, new FreezeOptions(seed, FreezeOptions.Order.LISTED, unranked))
        .market()
        .toSpec()
        .rankings()
        .get(0)
        .applicants()
        .ids();
  }
}
