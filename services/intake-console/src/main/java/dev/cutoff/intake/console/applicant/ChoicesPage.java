package dev.cutoff.intake.console.applicant;

import com.google.common.collect.Maps;
import dev.cutoff.intake.console.page.Draft;
import dev.cutoff.intake.console.page.Form;
import dev.cutoff.intake.console.page.Frame;
import dev.cutoff.intake.console.page.Names;
import dev.cutoff.intake.console.page.View;
import dev.cutoff.round.lists.Order;
import dev.cutoff.round.view.ChoiceSheet;
import dev.cutoff.v1.Applicant;
import dev.cutoff.v1.Explanation;
import dev.cutoff.v1.Offer;
import dev.cutoff.v1.Team;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An applicant's first page.
 *
 * @param result null unless a run that has them is published
 * @param offer null unless that run asks for answers
 */
public record ChoicesPage(
    Frame frame,
    Chooser chooser,
    Draft draft,
    @Nullable Explanation result,
    @Nullable Offer offer,
    Team team)
    implements View {
  /** Whether the list's own form came back refused. */
  public boolean isListRefused() {
    return draft.conflict().isPresent() || draft.typed().has("etag");
  }

  public Draft list() {
    return isListRefused() ? draft : Draft.FRESH.over(draft.stored());
  }

  static Form formOf(Applicant applicant) {
    Order order = Order.ofChoices(applicant);
    return Form.of("etag", applicant.getEtag(), "statement", applicant.getStatement())
        .withBoxes("position", Maps.toMap(order.ids(), order::numberOf));
  }

  /** What the box beside a project holds. */
  public String position(ChoiceSheet.Line line) {
    return Names.or(
        list().value(Form.nameOf("position", line.project().getId())),
        Integer.toString(line.number()));
  }

  /** The other version's place for it, where two saves disagree. */
  public Optional<String> theirs(ChoiceSheet.Line line) {
    return list().theirs(Form.nameOf("position", line.project().getId()));
  }
}
