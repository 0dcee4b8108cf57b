package dev.cutoff.core.spec;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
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
  private static final Extras.Key<String> TEAM = new Extras.Key<>("team", "");
  private static final Extras.Key<BigDecimal> EXTRA_COST =
      new Extras.Key<>("extra_cost", BigDecimal.ZERO);
  private static final Extras.Key<Integer> SIZE = new Extras.Key<>("size", 1);
  private static final Extras.Key<List<String>> APART = new Extras.Key<>("apart_from", List.of());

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

  /** Those with one team are placed together, or not at all. Empty for none. */
  public String team() {
    return extras.get(TEAM);
  }

  public ApplicantSpec withTeam(String name) {
    return withExtras(extras.with(TEAM, name));
  }

  /** How many people the entry stands for. They all count and cost. */
  public int size() {
    return extras.get(SIZE);
  }

  public ApplicantSpec withSize(int people) {
    return withExtras(extras.with(SIZE, people));
  }

  /** The ids of those with whom they never share a project. */
  public List<String> apartFrom() {
    return extras.get(APART);
  }

  public ApplicantSpec withApartFrom(List<String> ids) {
    return withExtras(extras.with(APART, List.copyOf(ids)));
  }

  /** Added to the cost of their place, for each person that the entry stands for. */
  public BigDecimal extraCost() {
    return extras.get(EXTRA_COST);
  }

  public ApplicantSpec withExtraCost(BigDecimal amount) {
    return withExtras(extras.with(EXTRA_COST, amount.signum() == 0 ? BigDecimal.ZERO : amount));
  }

  /** Further columns by their headings, for selectors to test. Only coordinators see them. */
  public Map<String, String> attributes() {
    return extras.get(Extras.ATTRIBUTES);
  }

  public ApplicantSpec withAttributes(Map<String, String> values) {
    return withExtras(extras.with(Extras.ATTRIBUTES, Map.copyOf(values)));
  }
}
