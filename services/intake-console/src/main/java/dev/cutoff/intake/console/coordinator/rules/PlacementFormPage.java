package dev.cutoff.intake.console.coordinator.rules;

import dev.cutoff.intake.console.page.Draft;
import dev.cutoff.intake.console.page.Frame;
import dev.cutoff.intake.console.page.Option;
import dev.cutoff.intake.console.page.View;
import java.util.List;
import java.util.function.UnaryOperator;

/** Settles one applicant's place by hand. */
public record PlacementFormPage(
    Frame frame,
    String applicant,
    Draft draft,
    List<Option> projects,
    List<RulesPage.Row> facts,
    UnaryOperator<String> titles)
    implements View {
  public static final List<Option> KINDS =
      List.of(
          new Option(
              "placement_kind_fixed",
              "Fixed",
              "They are placed there, whatever either side listed."),
          new Option(
              "placement_kind_held", "Held", "They keep this place, or get one that they prefer."),
          new Option(
              "placement_kind_declined",
              "Declined",
              "They give up this place and all that they like less, and stay in line for the"
                  + " rest."));
}
