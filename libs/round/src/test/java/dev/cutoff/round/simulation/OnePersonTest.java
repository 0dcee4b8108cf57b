package dev.cutoff.round.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.Message;
import dev.cutoff.round.command.Command;
import dev.cutoff.round.fold.Entries;
import dev.cutoff.round.view.OfferBook;
import dev.cutoff.v1.Answer;
import dev.cutoff.v1.Applicant;
import dev.cutoff.v1.BudgetUnit;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.ImportMarketRequest;
import dev.cutoff.v1.MarketPart;
import dev.cutoff.v1.OfferTerms;
import dev.cutoff.v1.Project;
import dev.cutoff.v1.PublishRunRequest;
import dev.cutoff.v1.Ranking;
import dev.cutoff.v1.Role;
import dev.cutoff.v1.RunOptions;
import dev.cutoff.v1.Supervisor;
import dev.cutoff.wire.Protos;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What one person does reads no more of a large round than of a small one. */
class OnePersonTest {
  @Test
  void anEditOrAnAnswerReadsTheSameInARoundOfAnySize() {
    Map<String, Long> small = readsIn(300);
    assertThat(small.values()).hasSize(9).allMatch(reads -> reads > 0);
    assertThat(readsIn(3_000)).isEqualTo(small);
  }

  @Test
  void anAmountNearTheLimitIsStillAddedUp() {
    Site site = roundOf(30);
    Function<String, Command> budget =
        id ->
            update(
                Supervisor.newBuilder().setId(id).setBudget("6000000000000000").build(), "budget");
    assertThat(site.give(Site.OFFICE, budget.apply("s1"))).isNull();
    assertThat(site.give(Site.OFFICE, budget.apply("s3"))).hasMessageContaining("counted exactly");
    assertThat(
            site.give(
                Site.OFFICE,
                update(Supervisor.newBuilder().setId("s5").setBudget("0.001").build(), "budget")))
        .hasMessageContaining("counted exactly");
  }

  private static Map<String, Long> readsIn(int applicants) {
    Site site = roundOf(applicants);
    Map<String, Long> reads = new TreeMap<>();
    // The first to do each thing has the digests worked out.
    BiConsumer<String, IntConsumer> count =
        (deed, byNumber) -> {
          byNumber.accept(1);
          long before = site.reads();
          byNumber.accept(3);
          reads.put(deed, site.reads() - before);
        };
    BiConsumer<Caller, Command> give =
        (caller, command) -> site.insist(Rule.NARROW, caller, command);
    count.accept(
        "statement",
        n ->
            give.accept(
                student(10 * n),
                update(
                    Applicant.newBuilder().setId("a" + 10 * n).setStatement("Keen").build(),
                    "statement")));
    count.accept(
        "choice",
        n ->
            give.accept(
                student(10 * n + 9),
                new Command.MoveChoice(
                    "a" + (10 * n + 9), Command.Move.ADD, "p0", Optional.empty())));
    count.accept(
        "budget",
        n ->
            give.accept(
                staff(n),
                update(Supervisor.newBuilder().setId("s" + n).setBudget("9.5").build(), "budget")));
    count.accept(
        "name, without a limit",
        n ->
            give.accept(
                Site.OFFICE,
                update(
                    Supervisor.newBuilder().setId("s" + 2 * n).setDisplayName("Kim").build(),
                    "display_name")));
    count.accept(
        "capacity",
        n ->
            give.accept(
                Site.OFFICE,
                update(Project.newBuilder().setId("p" + n).setCapacity(6).build(), "capacity")));
    count.accept(
        "ranking",
        n ->
            give.accept(
                staff(n),
                new Command.Rank(
                    "p" + n, Map.of("a" + (10 * n + 9), "no"), false, Optional.empty())));

    publishOffers(site);
    IntConsumer accept = n -> answer(site, 10 * n, Answer.ANSWER_ACCEPT);
    IntStream.range(5, applicants / 10).forEach(accept);
    count.accept("accept", accept);
    count.accept("hold", n -> answer(site, 10 * n + 1, Answer.ANSWER_HOLD));
    count.accept(
        "queues",
        n -> {
          answer(site, 10 * n + 6, Answer.ANSWER_LEAVE);
          assertThat(
                  OfferBook.latest(site.view(), "a" + (10 * n + 8), Role.ROLE_APPLICANT)
                      .getQueuesList())
              .map(queue -> queue.getPosition())
              .containsExactly(2);
        });
    return reads;
  }

  private static void publishOffers(Site site) {
    site.insist(
        Rule.NARROW,
        Site.OFFICE,
        new Command.StartRun(RunOptions.getDefaultInstance(), 0, false, ""));
    assertThat(site.solve(1)).isTrue();
    OfferTerms.Builder terms =
        OfferTerms.newBuilder()
            .setSilence(Answer.ANSWER_HOLD)
            .setAnswerDeadline(Protos.timestamp(site.now().plusSeconds(60)));
    site.insist(
        Rule.NARROW,
        Site.OFFICE,
        new Command.Publish(
            1, PublishRunRequest.newBuilder().setOffers(terms).build(), OptionalInt.empty()));
  }

  private static void answer(Site site, int applicant, Answer answer) {
    String id = "a" + applicant;
    site.insist(
        Rule.NARROW,
        student(applicant),
        new Command.AnswerOffer(id, site.view().facts().told().idOf(id), answer));
    assertThat(OfferBook.latest(site.view(), id, Role.ROLE_APPLICANT).getAnswer())
        .isEqualTo(answer);
  }

  /**
   * Ten applicants want each project, which ranks them in order. Every other supervisor has no
   * limit.
   */
  private static Site roundOf(int applicants) {
    MarketPart.Builder market = MarketPart.newBuilder();
    for (int number = 0; number < Math.max(10, applicants / 10); number++) {
      market
          .addProjectsBuilder()
          .setId("p" + number)
          .setCapacity(5)
          .addSupervisorsBuilder()
          .setSupervisor("s" + number);
      Supervisor.Builder supervisor = market.addSupervisorsBuilder().setId("s" + number);
      if (number % 2 == 0) {
        supervisor.setUnit(BudgetUnit.BUDGET_UNIT_NO_LIMIT);
      } else {
        supervisor.setBudget("5");
      }
      Ranking.Builder ranking = market.addRankingsBuilder().setProject("p" + number);
      for (int one = 10 * number; one < 10 * number + 10; one++) {
        market.addApplicantsBuilder().setId("a" + one).addChoicesBuilder().setProject("p" + number);
        ranking.addApplicantsBuilder().setApplicant("a" + one);
      }
    }
    Site site = new Site();
    site.insist(
        Rule.NARROW,
        Site.OFFICE,
        new Command.Import(ImportMarketRequest.newBuilder().setPart(market).build()));
    return site;
  }

  private static Command update(Message entry, String field) {
    return new Command.Update(Entries.holding(entry), Actor.mask(field), "", false);
  }

  private static Caller student(int number) {
    return Site.caller(Role.ROLE_APPLICANT, "a" + number);
  }

  private static Caller staff(int number) {
    return Site.caller(Role.ROLE_SUPERVISOR, "s" + number);
  }
}
