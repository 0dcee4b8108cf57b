package dev.cutoff.core.spec;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * An applicant and their choices.
 *
 * @param score orders them (high is good) at projects that accept applicants they have not ranked
 * @param programme what they study, or empty
 * @param statement their own words to the supervisors, or empty
 */
public record ApplicantSpec(
    Person person,
    @Nullable BigDecimal score,
    RankedList choices,
    String programme,
    String statement,
    Extras extras) {

  public ApplicantSpec(
      Person person,
      @Nullable BigDecimal score,
      RankedList choices,
      String programme,
      String statement) {
    this(person, score, choices, programme, statement, Extras.NONE);
  }

  public ApplicantSpec(Person person, @Nullable BigDecimal score, RankedList choices) {
    this(person, score, choices, "", "");
  }

  public String id() {
    return person.id();
  }

  public ApplicantSpec withProgramme(String studied) {
    return new ApplicantSpec(person, score, choices, studied, statement, extras);
  }

  public ApplicantSpec withStatement(String words) {
    return new ApplicantSpec(person, score, choices, programme, words, extras);
  }

  public ApplicantSpec withPerson(Person who) {
    return new ApplicantSpec(who, score, choices, programme, statement, extras);
  }

  public ApplicantSpec withScore(@Nullable BigDecimal merit) {
    return new ApplicantSpec(person, merit, choices, programme, statement, extras);
  }

  public ApplicantSpec withChoices(RankedList list) {
    return new ApplicantSpec(person, score, list, programme, statement, extras);
  }

  public ApplicantSpec withExtras(Extras later) {
    return new ApplicantSpec(person, score, choices, programme, statement, later);
  }
}
