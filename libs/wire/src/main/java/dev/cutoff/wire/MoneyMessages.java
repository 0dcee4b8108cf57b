package dev.cutoff.wire;

import com.google.common.collect.Maps;
import dev.cutoff.core.funding.Books;
import dev.cutoff.core.funding.JournalLine;
import dev.cutoff.core.outcome.Group;
import dev.cutoff.core.round.TopUpPlan;
import dev.cutoff.v1.FindTopUpsResponse;
import dev.cutoff.v1.JournalChange;
import dev.cutoff.v1.PayerTotal;
import java.math.BigDecimal;

/** Journals, top-ups and groups, to and from messages. */
public final class MoneyMessages {
  private MoneyMessages() {}

  public static dev.cutoff.v1.JournalLine encode(JournalLine line) {
    return dev.cutoff.v1.JournalLine.newBuilder()
        .setPayer(line.payer())
        .setApplicant(line.applicant())
        .setProject(line.project())
        .setAmount(line.amount().toPlainString())
        .build();
  }

  public static JournalLine decode(dev.cutoff.v1.JournalLine line) {
    return new JournalLine(
        line.getPayer(), line.getApplicant(), line.getProject(), new BigDecimal(line.getAmount()));
  }

  public static PayerTotal encode(Books.Payer payer) {
    return PayerTotal.newBuilder()
        .setPayer(payer.id())
        .setFund(payer.isFund())
        .setOwner(payer.owner())
        .setAccount(payer.account())
        .setBudget(payer.budget() == null ? "" : payer.budget().toPlainString())
        .setPaid(payer.paid().toPlainString())
        .build();
  }

  public static JournalChange encode(Books.Change change) {
    return JournalChange.newBuilder()
        .setPayer(change.payer())
        .setApplicant(change.applicant())
        .setProject(change.project())
        .setBefore(change.before().toPlainString())
        .setAfter(change.after().toPlainString())
        .build();
  }

  public static FindTopUpsResponse encode(TopUpPlan plan, boolean isDone) {
    FindTopUpsResponse.Builder message =
        FindTopUpsResponse.newBuilder()
            .setTrials(plan.trials())
            .setProven(plan.isProven())
            .setCutShort(plan.wasCutShort())
            .setDone(isDone);
    plan.steps()
        .forEach(
            step ->
                message
                    .addStepsBuilder()
                    .setPlaced(step.placed())
                    .setAmount(step.amount().toPlainString())
                    .putAllTopUps(Maps.transformValues(step.topUps(), BigDecimal::toPlainString)));
    return message.build();
  }

  public static dev.cutoff.v1.Group encode(Group group) {
    return dev.cutoff.v1.Group.newBuilder()
        .setValue(group.value())
        .setApplicants(group.applicants())
        .setPlaced(group.placed())
        .setFirstChoices(group.firstChoices())
        .setListed(group.listed())
        .setChoices(group.choices())
        .build();
  }

  public static Group decode(String column, dev.cutoff.v1.Group group) {
    return new Group(
        column,
        group.getValue(),
        group.getApplicants(),
        group.getPlaced(),
        group.getFirstChoices(),
        group.getListed(),
        group.getChoices());
  }
}
