package dev.cutoff.files.internal;

import dev.cutoff.core.spec.Words;
import java.util.List;

/** A kind of heading that settles what a column is. The vocabulary lists each one's spellings. */
public enum Field {
  APPLICANT,
  PROJECT,
  SUPERVISOR,
  LIMIT,
  PLACEMENT,
  ID,
  NAME,
  GIVEN_NAME,
  FAMILY_NAME,
  EMAIL,
  TIMESTAMP,
  SCORE,
  MERIT,
  RANK,
  LIST,
  TITLE,
  CAPACITY,
  COST,
  TEAM,
  BUDGET,
  MAXIMUM,
  MEMBERS,
  MINIMUM,
  OPEN_TO,
  PROGRAMME,
  FIXED,
  KIND,
  DESCRIPTION,
  URL,
  STATEMENT;

  private final String key = "heading." + Words.lower(this);

  /** The surest first. */
  public List<String> headings() {
    return Vocabulary.normal(key);
  }

  /** The heading of the plain form. */
  public String plain() {
    return headings().get(0);
  }

  public boolean is(String heading) {
    return headings().contains(Headings.normal(heading));
  }
}
