package dev.cutoff.files.internal;

import dev.cutoff.core.spec.Words;

/** A kind of word that hints at what a table or a column is, wherever it stands in the name. */
public enum Cue {
  APPLICANT,
  PROJECT,
  SUPERVISOR,
  LIMIT,
  IDENTIFIER,
  NAME,
  GIVEN_NAME,
  FAMILY_NAME,
  EMAIL,
  MERIT,
  /** A mark on a scale whose best is often 1, as in Germany. */
  LOW_MARK,
  RANK,
  CHOICE,
  TOP,
  RESERVE,
  REMARK,
  NOT_A_CHOICE,
  CAPACITY,
  MINIMUM,
  /** The part of that which cannot mean places already taken. */
  LEAST,
  OVERALL,
  /** Said of a number that spans several projects. */
  ACROSS,
  MONEY,
  BLANK,
  RATING,
  /** A fact about someone that no allocation goes by, such as a phone number. */
  INCIDENTAL,
  /** Said of a place that was agreed beforehand. */
  FIXED,
  /** Said of a choice that a supervisor has agreed to. */
  AGREED,
  /** The part of that which an applicant cannot just claim. */
  SETTLED,
  /** Shows that the applicant is the one who answers. */
  ADDRESSED,
  ELIGIBLE,
  TEAM,
  REQUIREMENT,
  /** One of several runs of a project. */
  PART,
  /** Something other than people that may have a maximum, such as hours. */
  MEASURE,
  MOST,
  SHORTLIST,
  EACH,
  SHARE,
  POINTS,
  /** When an answer came. */
  SENT,
  OUT_OF,
  TEST_DETAIL;

  private final String key = "cue." + Words.lower(this);
  private final String exceptions = "except." + Words.lower(this);

  public boolean in(String text) {
    String spaced = Vocabulary.spaced(text);
    for (String exception : Vocabulary.cues(exceptions)) {
      spaced = spaced.replace(exception, " ");
    }
    return Vocabulary.cues(key).stream().anyMatch(spaced::contains);
  }
}
