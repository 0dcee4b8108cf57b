package dev.cutoff.core.outcome;

import static java.util.Objects.requireNonNull;

import dev.cutoff.core.audit.Obstacle;
import dev.cutoff.core.audit.internal.PartyAudit;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.StatedMarket;
import dev.cutoff.core.market.Terms;
import dev.cutoff.core.market.TieBreak;
import dev.cutoff.core.rules.internal.Parties;
import dev.cutoff.core.spec.PlacementSpec;
import dev.cutoff.core.spec.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Words one applicant's {@link Explanation}. Queues are the witness's; all else is as stated. */
final class Explainer {
  /** Who will read it. Staff finances are for coordinators only. */
  enum Reader {
    COORDINATOR,
    APPLICANT
  }

  private static final String NO_PLACES = "it has no places.";
  private static final String OUTSIDE_RULE = "a further rule of this round allowed no more.";

  private final Standings standings;
  private final Reader reader;
  private final Allocation allocation;
  private final StatedMarket stated;
  private final Market witness;
  private final int applicant;
  private final Backstory backstory;
  private final Parties parties;

  Explainer(Standings standings, int applicant, Reader reader, Backstory backstory) {
    this.backstory = backstory;
    this.reader = reader;
    this.standings = standings;
    this.applicant = applicant;
    allocation = standings.allocation();
    stated = allocation.stated();
    witness = allocation.witness();
    parties = witness.constraints().rulebook().parties();
  }

  Explanation explanation() {
    Placement placement = Placement.of(allocation, applicant);
    int place = allocation.matching().projectOf(applicant);
    String summary =
        switch (placement.status()) {
          case PLACED ->
              "Placed "
                  + (parties.memberCount(parties.of(applicant)) > 1 ? "with your team " : "")
                  + "at "
                  + title(place)
                  + (placement.statedChoice() == 0 ? "" : ", your " + choiceWords(place))
                  + basisWords(placement.basis());
          case NOT_PLACED -> "Not placed.";
          case NO_CHOICES ->
              parties.memberCount(parties.of(applicant)) > 1
                  ? "Not placed, because there is no project that all of your team chose."
                  : "Not placed, because you chose no project.";
        };
    Terms terms = stated.terms();
    if (allocation.isReleased(applicant)) {
      summary +=
          " The place that you held at " + title(terms.project(applicant)) + " could not be kept.";

    } else if (terms.kind(applicant) == PlacementSpec.Kind.HELD
        && placement.basis() != Basis.HELD) {
      summary += " You moved up from " + title(terms.project(applicant)) + ".";
    }
    summary += givenUp();
    // What they declined, and all else of someone who is fixed, is not in the witness.
    return new Explanation(
        placement,
        summary,
        IntStream.range(0, witness.choices().size(applicant))
            .filter(
                choice -> allocation.prefers(applicant, witness.choices().get(applicant, choice)))
            .mapToObj(this::reason)
            .toList());
  }

  /** What they declined, and what they let pass, in a sentence each. */
  private String givenUp() {
    Map<Boolean, List<Integer>> bySilence =
        Arrays.stream(stated.terms().declined(applicant))
            .boxed()
            .collect(
                Collectors.partitioningBy(
                    project -> backstory.unanswered().contains(witness.projectId(project))));
    return givenUp(" You declined ", requireNonNull(bySilence.get(false)))
        + givenUp(
            " You did not answer in time, and so lost the offer of ",
            requireNonNull(bySilence.get(true)));
  }

  private String givenUp(String opening, List<Integer> projects) {
    if (projects.isEmpty()) {
      return "";
    }
    String named = opening + Words.list(projects.stream().map(this::title).toList());
    int best =
        projects.stream()
            .mapToInt(project -> stated.choice(applicant, project))
            .filter(choice -> choice > 0)
            .min()
            .orElse(0);
    if (best == 0) {
      return named + ".";
    }
    return named
        + (projects.size() == 1 ? ", and with it" : ", and with them")
        + " any later choices"
        + (stated.choice(applicant, stated.terms().promised(applicant)) > best
            ? " but the one that you held."
            : ".");
  }

  private static String basisWords(Basis basis) {
    return switch (basis) {
      case NONE, CHOICE -> ".";
      case FIXED -> ". This place was fixed before the matching.";
      case HELD -> ", held from an earlier pass.";
      case LEFTOVER -> ". You did not choose it: you were left without a place, and it had room.";
    };
  }

  private Explanation.Reason reason(int choice) {
    int project = witness.choices().get(applicant, choice);
    int rank = witness.rankAt(witness.choices().start(applicant) + choice);
    Standing standing = standings.byProject().get(project);
    boolean withdrawn = backstory.withdrawn().contains(standing.project());
    int position =
        withdrawn || rank == Market.NONE
            ? 0
            : standings.queues().indexOf(project, witness.rankings().start(project) + rank) + 1;
    PartyAudit.Stop own =
        position > 0
                && witness.constraints().hasRulesAboutPeople()
                && witness.constraints().capacity(project) > 0
            ? standings.stop(applicant, project)
            : null;
    Obstacle obstacle = own == null ? standing.obstacle() : own.obstacle();
    return new Explanation.Reason(
        standing.project(),
        choice + 1,
        position,
        position == 0 ? null : reader == Reader.APPLICANT ? obstacle.withoutDetails() : obstacle,
        Words.capitalised(choiceWords(project))
            + ", "
            + title(project)
            + ": "
            + (withdrawn
                ? "it was withdrawn."
                : position == 0
                    ? whyNotAccepted(project)
                    : whyWaiting(project, position, obstacle, own)),
        stated.choice(applicant, project));
  }

  private String whyNotAccepted(int project) {
    if (stated.lists().drawn().constraints().projects().get(project).isStandIn()) {
      return NO_PLACES;
    }
    if (witness.rankOf(project, applicant) != Market.NONE) {
      return "it could not accept every member of your team.";
    }
    if (!stated.terms().meetsRequirement(project, applicant)) {
      // The requirement would tell an applicant something of all who are placed there.
      return "you do not meet its requirement"
          + (reader == Reader.APPLICANT
              ? "."
              : ", "
                  + Words.quote(
                      stated.lists().drawn().constraints().projects().get(project).requires())
                  + ".");
    }
    if (!stated.terms().isOpenTo(project, applicant)) {
      return "it is open only to "
          + Words.list(stated.lists().drawn().constraints().projects().get(project).openTo())
          + ".";
    }
    return stated.refusals().indexOf(project, applicant) >= 0
        ? "it said no to your application."
        : "it did not rank you, so it could not take you.";
  }

  private String whyWaiting(
      int project, int position, Obstacle obstacle, PartyAudit.@Nullable Stop own) {
    Standing standing = standings.byProject().get(project);
    if (standing.capacity() == 0) {
      return NO_PLACES;
    }
    if (obstacle.kind() == Obstacle.Kind.CLOSED
        || (standing.filled() == 0 && standing.obstacle().kind() == Obstacle.Kind.CLOSED)) {
      return reader == Reader.APPLICANT || standing.obstacle().kind() != Obstacle.Kind.CLOSED
          ? "it did not run."
          : "it " + standings.reason(project) + ".";
    }
    Rivals rivals = Rivals.of(allocation, project, applicant);
    boolean unranked = stated.standsByScore(project, applicant);
    int heads = parties.heads(parties.of(applicant));
    if (own != null && parties.memberCount(parties.of(applicant)) > 1) {
      String before =
          rivals.total() == 0
              ? ""
              : "it took " + some(rivals.total()) + " ahead of your team, and ";
      return before
          + StopWords.of(own, heads, !before.isEmpty(), reader, standings::supervisorName)
          + (rivals.total() == 0 ? "" : " A team stands where its lowest-ranked member does.");
    }
    String stop =
        own != null
            ? StopWords.of(own, heads, rivals.total() > 0, reader, standings::supervisorName)
            : reader == Reader.APPLICANT
                ? stopForApplicant(obstacle, position)
                : stopForCoordinator(obstacle);
    return taken(rivals, unranked)
        + stop
        + (unranked && stated.hasRankings() ? byScore(project) : "")
        + (rivals.tied() == 0 ? "" : lostTie(rivals, unranked))
        + (rivals.earlier() == 0
            ? ""
            : " Applicants were taken in bands, by score and then by lottery. The places of an"
                + " earlier band were final, whatever the project's ranking.")
        + (own == null ? ahead(project, position, rivals) : "");
  }

  private String byScore(int project) {
    return stated.ranksAnyone(project)
        ? " It did not rank you, so you came after those whom it ranked, in order of score."
        : " It ranked nobody, so it went by score.";
  }

  private String stopForCoordinator(Obstacle obstacle) {
    return switch (obstacle.kind()) {
      case FULL -> "is full.";
      case LIMIT -> obstacle.describe() + " for the next applicant.";
      case BUDGET -> obstacle.describeLack("the next applicant", standings::supervisorName) + ".";
      case NONE, OUTSIDE_RULE -> OUTSIDE_RULE;
      default -> obstacle.describe() + ".";
    };
  }

  private static String stopForApplicant(Obstacle obstacle, int position) {
    return switch (obstacle.kind()) {
      case FULL -> "is full.";

      case MINIMUM ->
          position == 1
              ? "your own project could not run without you."
              : "an applicant who comes before you could not move there, so nor could you.";
      case NONE, OUTSIDE_RULE -> OUTSIDE_RULE;
      default -> obstacle.describeToApplicant() + ".";
    };
  }

  /** Those who come first among the ones whom the project did not take. Nobody is on a list. */
  private String ahead(int project, int position, Rivals rivals) {
    boolean behindATie = rivals.tied() == 0 && isBehindATie(project, position);
    if (reader == Reader.APPLICANT) {
      // Only where the project had room can that tie have cost them the place.
      return behindATie
              && standings.byProject().get(project).obstacle().kind() != Obstacle.Kind.FULL
          ? " You also lost a tie with another applicant whom it did not take."
          : "";
    }
    return " Of those it did not take, "
        + (position == 1 ? "none comes" : (position - 1) + (position == 2 ? " comes" : " come"))
        + " before you"
        + (behindATie ? ", after the lottery broke a tie." : ".");
  }

  /** A project's head count is its supervisors' too, so applicants are given no number. */
  private String some(int count) {
    return reader == Reader.COORDINATOR
        ? Words.count(count, "applicant")
        : count == 1 ? "an applicant" : "applicants";
  }

  private String more(int count) {
    return reader == Reader.COORDINATOR ? count + " more" : count == 1 ? "another" : "others";
  }

  private String taken(Rivals rivals, boolean unranked) {
    List<String> groups = new ArrayList<>();
    if (rivals.promised() > 0) {
      groups.add(some(rivals.promised()) + " who had been promised a place");
    }
    if (rivals.earlier() > 0) {
      groups.add(some(rivals.earlier()) + " from an earlier band");
    }
    if (rivals.tied() > 0) {
      addGroup(groups, rivals.ranked() + rivals.scored() + rivals.tied(), "");
    } else {
      addGroup(groups, rivals.ranked(), unranked ? " whom it ranked" : " whom it ranks above you");
      addGroup(
          groups,
          rivals.scored(),
          hasScore() ? " with a higher score than yours" : " with a score (you have none)");
    }
    return groups.isEmpty() ? "" : "it took " + Words.list(groups) + ", and ";
  }

  private void addGroup(List<String> groups, int count, String words) {
    if (count > 0) {
      groups.add((groups.isEmpty() ? some(count) : more(count)) + words);
    }
  }

  private boolean hasScore() {
    return stated.score(applicant) != null;
  }

  private String lostTie(Rivals rivals, boolean unranked) {
    List<String> above = new ArrayList<>();
    if (rivals.ranked() > 0) {
      above.add(
          unranked ? "it ranked " + rivals.ranked() : "it ranks " + rivals.ranked() + " above you");
    }
    if (rivals.scored() > 0) {
      above.add(rivals.scored() + (hasScore() ? " had a higher score" : " had a score"));
    }
    String rest = above.isEmpty() ? "" : " (" + String.join(", and ", above) + ")";
    String some =
        reader == Reader.COORDINATOR
            ? rivals.tied() + " of them" + rest
            : rivals.tied() == 1 ? "one of them" : "some of them";
    String others =
        rivals.tied() < rivals.total()
            ? some
            : rivals.tied() == 1 ? "that applicant" : "all of them";
    return " It was a tie between you and "
        + others
        + (allocation.tieBreak() == TieBreak.LOTTERY
            ? ", which the lottery settled."
            : ", settled by what was best for the round as a whole, and then by the lottery.");
  }

  private boolean isBehindATie(int project, int position) {
    if (position == 1) {
      return false;
    }
    int ahead = witness.rankings().at(standings.queues().get(project, position - 2));
    return (stated.terms().promised(ahead) == project)
            == (stated.terms().promised(applicant) == project)
        && stated.lists().rankTier(project, applicant) == stated.lists().rankTier(project, ahead);
  }

  private String choiceWords(int project) {
    return (stated.isJointChoice(applicant, project) ? "joint " : "")
        + Words.ordinal(stated.choice(applicant, project))
        + " choice";
  }

  private String title(int project) {
    return "\"" + witness.constraints().projects().get(project).label() + "\"";
  }
}
