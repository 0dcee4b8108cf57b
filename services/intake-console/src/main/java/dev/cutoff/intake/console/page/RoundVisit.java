package dev.cutoff.intake.console.page;

import dev.cutoff.round.view.Access;
import dev.cutoff.round.view.Agenda;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.Role;
import dev.cutoff.v1.Round;
import dev.cutoff.v1.RoundPlan;
import dev.cutoff.wire.ChildName;
import dev.cutoff.wire.RoundName;
import java.util.StringJoiner;

/** A visit to a round that the visitor has a part in. */
public record RoundVisit(Visit visit, RoundName name, Round round, Agenda agenda) {
  public static String pathOf(Round round) {
    return "/rounds/" + RoundName.parse("round", round.getName()).round();
  }

  public static String labelOf(Round round) {
    return round.getDisplayName().isEmpty()
        ? RoundName.parse("round", round.getName()).round()
        : round.getDisplayName();
  }

  public Caller caller() {
    return visit.caller();
  }

  public Role role() {
    return caller().getRole();
  }

  public boolean isCoordinator() {
    return visit.is(Role.ROLE_COORDINATOR);
  }

  public boolean readsAll() {
    return Access.readsAll(caller());
  }

  public String query(String parameter) {
    return visit.query(parameter);
  }

  public String label() {
    return labelOf(round);
  }

  public RoundPlan plan() {
    return round.getPlan();
  }

  public boolean hasStages() {
    return agenda.hasStages();
  }

  /** Whether the visitor may edit their part now. */
  public boolean isOpen() {
    return agenda.isOpen();
  }

  public boolean isPublished() {
    return !round.getPublishedRun().isEmpty();
  }

  /** The address of a page of this round, with each parameter's name and then its value. */
  public String path(String page, String... parameters) {
    StringJoiner query = new StringJoiner("&", "?", "").setEmptyValue("");
    for (int index = 0; index < parameters.length; index += 2) {
      if (!parameters[index + 1].isEmpty()) {
        query.add(parameters[index] + "=" + ChildName.encode(parameters[index + 1]));
      }
    }
    return "/rounds/" + name.round() + page + query;
  }

  public Frame frame(Tab tab, String heading) {
    return new Frame(visit, this, tab, heading);
  }
}
