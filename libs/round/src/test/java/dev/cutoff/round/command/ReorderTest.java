package dev.cutoff.round.command;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import dev.cutoff.round.lists.Order;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReorderTest {
  @ParameterizedTest
  @CsvSource({
    "ADD, e, a1 b2 c2 d3 e4",
    "ADD, a, a1 b3 c3 d9",
    "REMOVE, a, b1 c1 d2",
    "UP, d, a1 d2 b3 c3",
    "UP, c, a1 c2 b3 d4",
    "DOWN, b, a1 c2 b3 d4",
    "DOWN, a, b1 c1 a2 d3",
    "UP, a, a1 b2 c2 d3",
    "DOWN, d, a1 b2 c2 d3"
  })
  void anEditKeepsTheTiesOfOtherProjects(Command.Move move, String project, String expected) {
    assertThat(text(Reorder.moved(order("a1 b3 c3 d9"), move, project))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "c1, c1 a2 b3 d4",
    "a3, b1 c2 a3 d4",
    "a2, b1 a2 c3 d4",
    "b2, a1 b2 c3 d4",
    "d1 c2, d1 c2 a3 b4",
    "a4 b3, c1 d2 b3 a4",
    "a9, b1 c2 d3 a4"
  })
  void aProjectGoesToThePlaceThatIsTypedBesideIt(String typed, String expected) {
    assertThat(text(Reorder.renumbered(order("a1 b2 c3 d4"), order(typed).ranks())))
        .isEqualTo(expected);
  }

  @Test
  void renumberingLosesNothingAndTiesNothingNew() {
    Random random = new Random(1);
    for (int trial = 0; trial < 2_000; trial++) {
      Map<String, Integer> ranks = new LinkedHashMap<>();
      Map<String, Integer> typed = new HashMap<>();
      for (int project = random.nextInt(8); project > 0; project--) {
        ranks.put("p" + project, 1 + random.nextInt(6));
        if (random.nextBoolean()) {
          typed.put("p" + project, random.nextInt(9));
        }
      }
      Order before = new Order(ranks);
      Order after = Reorder.renumbered(before, typed);
      assertThat(after.ids()).containsExactlyInAnyOrderElementsOf(before.ids());
      assertThat(after.tiers())
          .allMatch(tier -> tier.stream().map(before::numberOf).distinct().count() == 1);
      assertThat(after.only(id -> !typed.containsKey(id)).tiers())
          .isEqualTo(before.only(id -> !typed.containsKey(id)).tiers());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "a1 x2 b3, a1 b2, a1 x2 b3",
    "x1 a2 b3, b1 a2, x1 b2 a3",
    "a1 x1 b2, b1 a2, b1 a2 x2",
    "a1 b2 x3, b1 a2 c3, b1 a2 x3 c4"
  })
  void whatItsWriterCouldNotSeeIsWovenBackIn(String stored, String written, String expected) {
    assertThat(text(Weave.of(order(stored), order(written), "x"::equals))).isEqualTo(expected);
  }

  private static Order order(String text) {
    Map<String, Integer> ranks = new LinkedHashMap<>();
    Splitter.on(' ')
        .split(text)
        .forEach(item -> ranks.put(item.substring(0, 1), Integer.valueOf(item.substring(1))));
    return new Order(ranks);
  }

  private static String text(Order order) {
    return order.ids().stream().map(id -> id + order.ranks().get(id)).collect(joining(" "));
  }
}
