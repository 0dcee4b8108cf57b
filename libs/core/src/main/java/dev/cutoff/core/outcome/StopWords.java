package dev.cutoff.core.outcome;

import dev.cutoff.core.audit.Obstacle;
import dev.cutoff.core.audit.internal.PartyAudit;
import dev.cutoff.core.spec.Words;
import java.util.function.UnaryOperator;

/**
 * Says which rule about people stopped one party. Applicants learn nothing of who is counted, or
 * kept apart.
 */
final class StopWords {
  private StopWords() {}

  /** With {@code continues}, the sentence has begun with the project as its subject. */
  static String of(
      PartyAudit.Stop stop,
      int heads,
      boolean continues,
      Explainer.Reader reader,
      UnaryOperator<String> supervisorName) {
    Obstacle obstacle = stop.obstacle();
    boolean inFull = reader == Explainer.Reader.COORDINATOR;
    String you = heads > 1 ? "your team" : "you";
    String why =
        switch (obstacle.kind()) {
          case FULL -> continues ? "is full" : "it is full";
          case TEAM ->
              "your team of "
                  + heads
                  + " did not fit in the "
                  + Words.count(stop.placesLeft(), "place")
                  + " left";
          case LIMIT ->
              inFull ? obstacle.describe() + " for " + you : obstacle.describeToApplicant();
          case BUDGET ->
              inFull
                  ? obstacle.describeLack(you, supervisorName)
                  : heads > 1 && !obstacle.inPlaces()
                      ? "too few funded places were left for your team"
                      : heads > 1
                          ? "its supervisors could not take your whole team"
                          : obstacle.describeToApplicant();
          case APART ->
              inFull
                  ? you + " must be kept apart from someone who is placed there"
                  : obstacle.describeToApplicant();
          case ROOM -> "no room was left that would seat it with " + you;
          case MAX_PROJECTS ->
              inFull ? obstacle.describe(supervisorName) : obstacle.describeToApplicant();
          case MINIMUM -> "your own project could not run without " + you;
          case FLOOR ->
              inFull
                  ? obstacle
                      .describe(supervisorName)
                      .replace(
                          "the next applicant is needed where they are",
                          "you are needed where you are")
                  : "moving " + you + " would have left a minimum of this round unmet";
          case FAIRNESS -> "giving " + you + " a place there would have passed someone else over";
          case BALANCE ->
              "moving " + you + " there would have made the supervisors' loads less even";
          case NONE, CLOSED, OUTSIDE_RULE, RULE -> "a further rule of this round allowed no more";
        };
    // That the money reached others would tell an applicant that some of it is not for them.
    boolean hidesSkip = !inFull && obstacle.kind() == Obstacle.Kind.BUDGET && heads == 1;
    return why
        + (hidesSkip && stop.skipped() ? " for you." : ".")
        + (stop.skipped() && !hidesSkip
            ? " That did not stop some who come after " + you + "."
            : "")
        + (stop.lowerAreNeeded()
            ? " Some who come after " + you + " were needed there to meet a minimum."
            : "");
  }
}
