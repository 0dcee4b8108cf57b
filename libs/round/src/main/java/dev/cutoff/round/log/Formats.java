package dev.cutoff.round.log;

import dev.cutoff.events.v1.Entry;
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.events.v1.Event;
import dev.cutoff.events.v1.MarketImported;
import dev.cutoff.events.v1.RoundSettings;
import dev.cutoff.v1.Applicant;
import dev.cutoff.v1.Goal;
import dev.cutoff.v1.MarketPart;
import dev.cutoff.v1.Placement;
import dev.cutoff.v1.Project;
import dev.cutoff.v1.Ranking;
import dev.cutoff.v1.RunOptions;
import dev.cutoff.v1.Supervisor;
import dev.cutoff.v1.University;
import dev.cutoff.v1.Unranked;

/**
 * The lowest format that an event needs, so that an older release can still read a deployment that
 * uses nothing new. What a release can ignore without misreading, such as advice, needs none.
 */
public final class Formats {
  /** The newest version of the fold's rules that this release knows. */
  public static final int NEWEST = 3;

  private Formats() {}

  public static int neededBy(Event event) {
    return needsThird(event) ? 3 : needsSecond(event) ? 2 : 1;
  }

  private static boolean needsThird(Event event) {
    return switch (event.getChangeCase()) {
      case ENTRY_WITHDRAWN, ENTRY_REINSTATED, ANSWER_GIVEN, ANSWER_SET_ASIDE, PASS_PUBLISHED ->
          true;
      case ENTRY_SAVED ->
          event.getEntrySaved().getNamesWithdrawn()
              || needsThird(event.getEntrySaved().getEntry().getPlacement());
      case MARKET_IMPORTED -> needsThird(event.getMarketImported());
      case RUN_REQUESTED -> event.getRunRequested().getFromFacts();
      case MAIL_REQUESTED -> event.getMailRequested().getAfterAnyMail();
      case TOKENS_REVOKED -> event.getTokensRevoked().getInRound();
      default -> false;
    };
  }

  private static boolean needsThird(MarketImported imported) {
    return imported.getKeepsWithdrawn()
        || imported.getReadAt() != 0
        || imported.getEndedWarningsCount() > 0
        || imported.getMarket().getPlacementsList().stream().anyMatch(Formats::needsThird);
  }

  private static boolean needsThird(Placement placement) {
    return placement.getDeclinedCount() > 0;
  }

  private static boolean needsSecond(Event event) {
    return switch (event.getChangeCase()) {
      case ENTRY_SAVED -> needsSecond(event.getEntrySaved().getEntry());
      case ENTRY_DELETED -> event.getEntryDeleted().getKind() == EntryKind.ENTRY_KIND_PLACEMENT;
      case MARKET_IMPORTED -> needsSecond(event.getMarketImported().getMarket());
      case RUN_REQUESTED ->
          event.getRunRequested().getFollows() != 0
              || needsSecond(event.getRunRequested().getOptions());
      case MATCHING_FOUND -> event.getMatchingFound().hasStated();
      case SEARCH_FINISHED -> event.getSearchFinished().hasWitness();
      case ROUND_CREATED ->
          event.getRoundCreated().getFirstRevision() != 0
              || needsSecond(event.getRoundCreated().getSettings());
      case ROUND_UPDATED -> needsSecond(event.getRoundUpdated().getSettings());
      case RUN_PUBLISHED ->
          event.getRunPublished().hasReplaces() || event.getRunPublished().hasOffers();
      case MAIL_REQUESTED, MAIL_TURN_NOTED, MAIL_NOTED, MAIL_STOPPED -> true;
      case TOKENS_REVOKED -> event.getTokensRevoked().getKeyed();
      case UNIVERSITY_SAVED -> needsSecond(event.getUniversitySaved().getUniversity());
      case COLLEAGUE_ADDED, COLLEAGUE_REMOVED -> true;
      case RULE_APPLIED, OFFER_ANSWERED, OFFERS_SETTLED, ENTRY_RESTORED -> true;
      default -> false;
    };
  }

  private static boolean needsSecond(Entry entry) {
    return entry.hasPlacement()
        || needsSecond(entry.getApplicant())
        || needsSecond(entry.getProject())
        || refuses(entry.getRanking())
        || needsSecond(entry.getSupervisor());
  }

  private static boolean needsSecond(MarketPart market) {
    return market.getPlacementsCount() > 0
        || market.getApplicantsList().stream().anyMatch(Formats::needsSecond)
        || market.getProjectsList().stream().anyMatch(Formats::needsSecond)
        || market.getRankingsList().stream().anyMatch(Formats::refuses)
        || market.getSupervisorsList().stream().anyMatch(Formats::needsSecond);
  }

  private static boolean needsSecond(RunOptions options) {
    return options.getGoalValue() > Goal.GOAL_STRONG_VALUE
        || options.getUnranked() == Unranked.UNRANKED_SILENT
        || options.getRelease()
        || options.getPlaceLeftovers();
  }

  private static boolean needsSecond(RoundSettings settings) {
    return settings.getStageValue() != 0 || settings.hasPlan();
  }

  private static boolean needsSecond(University university) {
    return university.hasOpenId()
        && (!university.getOpenId().getClientId().isEmpty()
            || university.getOpenId().getJwksUri().isEmpty());
  }

  private static boolean needsSecond(Applicant applicant) {
    return !applicant.getProgramme().isEmpty() || !applicant.getStatement().isEmpty();
  }

  private static boolean needsSecond(Project project) {
    return project.getMinimum() != 0
        || project.getOpenToCount() > 0
        || project.getProposed()
        || !project.getDescription().isEmpty()
        || !project.getUrl().isEmpty();
  }

  private static boolean needsSecond(Supervisor supervisor) {
    return supervisor.getUnitValue() != 0
        || supervisor.hasRanking()
        || !supervisor.getDisplayName().isEmpty()
        || !supervisor.getEmail().isEmpty();
  }

  private static boolean refuses(Ranking ranking) {
    return ranking.getRefusedCount() > 0;
  }
}
