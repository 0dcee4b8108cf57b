package dev.cutoff.core.spec;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A project.
 *
 * @param cost of one place; null means 1 in a market with supervisors
 * @param supervisors who may pay, each with the weight of their target share
 * @param minimum it holds nobody, or at least this many
 * @param openTo the programmes whose applicants it accepts; empty for all
 * @param description in Markdown, or empty
 * @param url an http or https address with more about it, or empty
 */
public record ProjectSpec(
    String id,
    String title,
    int capacity,
    @Nullable BigDecimal cost,
    List<Weighted> supervisors,
    int minimum,
    List<String> openTo,
    String description,
    String url,
    Extras extras) {
  private static final Extras.Key<String> REQUIRES = new Extras.Key<>("requires", "");
  private static final Extras.Key<BigDecimal> FIXED_COST =
      new Extras.Key<>("fixed_cost", BigDecimal.ZERO);
  private static final Extras.Key<Integer> MAX_ROOMS = new Extras.Key<>("max_rooms", 1);

  public ProjectSpec {
    supervisors = List.copyOf(supervisors);
    openTo = List.copyOf(openTo);
  }

  public ProjectSpec(
      String id,
      String title,
      int capacity,
      @Nullable BigDecimal cost,
      List<Weighted> supervisors,
      int minimum,
      List<String> openTo,
      String description,
      String url) {
    this(id, title, capacity, cost, supervisors, minimum, openTo, description, url, Extras.NONE);
  }

  /** A project of any size, open to all. */
  public ProjectSpec(
      String id,
      String title,
      int capacity,
      @Nullable BigDecimal cost,
      List<Weighted> supervisors) {
    this(id, title, capacity, cost, supervisors, 0, List.of(), "", "");
  }

  public ProjectSpec withRules(int least, List<String> programmes) {
    return new ProjectSpec(
        id, title, capacity, cost, supervisors, least, programmes, description, url, extras);
  }

  public ProjectSpec withDescription(String text, String link) {
    return new ProjectSpec(
        id, title, capacity, cost, supervisors, minimum, openTo, text, link, extras);
  }

  public ProjectSpec withCapacity(int places) {
    return new ProjectSpec(
        id, title, places, cost, supervisors, minimum, openTo, description, url, extras);
  }

  public ProjectSpec withSupervisors(List<Weighted> team) {
    return new ProjectSpec(
        id, title, capacity, cost, team, minimum, openTo, description, url, extras);
  }

  /** The cost of one place in a market with supervisors. */
  public BigDecimal costOrDefault() {
    return cost == null ? BigDecimal.ONE : cost;
  }

  /**
   * Whether it has neither places nor supervisors, like one that was withdrawn but is still listed.
   */
  public boolean isStandIn() {
    return capacity == 0 && supervisors.isEmpty();
  }

  /** What people call it: its title, or else its id. */
  public String label() {
    return title.isEmpty() ? id : title;
  }

  public ProjectSpec withTitle(String name) {
    return new ProjectSpec(
        id, name, capacity, cost, supervisors, minimum, openTo, description, url, extras);
  }

  public ProjectSpec withCost(@Nullable BigDecimal amount) {
    return new ProjectSpec(
        id, title, capacity, amount, supervisors, minimum, openTo, description, url, extras);
  }

  public ProjectSpec withExtras(Extras later) {
    return new ProjectSpec(
        id, title, capacity, cost, supervisors, minimum, openTo, description, url, later);
  }

  /**
   * A selector, as in {@link LimitSpec#applicants()}: it accepts nobody else, unless promised to
   * them.
   */
  public String requires() {
    return extras.get(REQUIRES);
  }

  public ProjectSpec withRequires(String selector) {
    return withExtras(extras.with(REQUIRES, selector));
  }

  /** How many rooms it may add up to seat its people. */
  public int maxRooms() {
    return extras.get(MAX_ROOMS);
  }

  public ProjectSpec withMaxRooms(int rooms) {
    return withExtras(extras.with(MAX_ROOMS, rooms));
  }

  /** Due once, if it runs. */
  public BigDecimal fixedCost() {
    return extras.get(FIXED_COST);
  }

  public ProjectSpec withFixedCost(BigDecimal amount) {
    return withExtras(extras.with(FIXED_COST, amount.signum() == 0 ? BigDecimal.ZERO : amount));
  }

  /** As a witness has it, into whose lists its programmes and its requirement are written. */
  public ProjectSpec openToAll() {
    return withRules(minimum, List.of()).withRequires("");
  }

  /** Further columns by their headings, for selectors to test. Only coordinators see them. */
  public Map<String, String> attributes() {
    return extras.get(Extras.ATTRIBUTES);
  }

  public ProjectSpec withAttributes(Map<String, String> values) {
    return withExtras(extras.with(Extras.ATTRIBUTES, Map.copyOf(values)));
  }
}
