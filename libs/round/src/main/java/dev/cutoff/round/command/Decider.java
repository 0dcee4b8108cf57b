package dev.cutoff.round.command;

import com.google.rpc.Code;
import dev.cutoff.events.v1.Event;
import dev.cutoff.events.v1.MailStopped;
import dev.cutoff.events.v1.RunCancelled;
import dev.cutoff.round.Refusal;
import dev.cutoff.round.mail.Audience;
import dev.cutoff.round.view.Access;
import dev.cutoff.round.view.RoundView;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.PreviewMailingResponse;

/**
 * Decides every command: who may give it, whether its values will do, and which event says it. The
 * event names the state that it was decided on, so the fold refuses it if something that matters
 * came in between, and it is then decided again. Unlike the fold's rules, these may grow.
 */
public final class Decider {
  private Decider() {}

  /** Or throws a {@link Refusal}. */
  public static Decision decide(RoundView round, Caller caller, Command command) {
    Access.requireWriter(caller);
    Access.requireMember(caller, round);
    if (command instanceof Command.Create create) {
      return new Edits(round, caller).create(create);
    }
    if (command instanceof Command.Update update) {
      return new Edits(round, caller).update(update);
    }
    if (command instanceof Command.SaveForm form) {
      return new Edits(round, caller).save(form);
    }
    if (command instanceof Command.MoveChoice move) {
      return new ChoiceEdits(round, caller, move.applicant()).move(move);
    }
    if (command instanceof Command.OrderChoices order) {
      return new ChoiceEdits(round, caller, order.applicant()).order(order);
    }
    if (command instanceof Command.ChangeTeam change) {
      return new TeamEdits(round, caller).decide(change);
    }
    if (command instanceof Command.Rank rank) {
      return new RankingEdit(round, caller, rank).decide();
    }
    if (command instanceof Command.Withdraw withdraw) {
      return new Withdrawals(round).withdraw(caller, withdraw);
    }
    if (command instanceof Command.AnswerOffer answer) {
      return Passes.answer(round, caller, answer);
    }
    Access.requireCoordinator(caller, round.name());
    return forCoordinators(round, command);
  }

  private static Decision forCoordinators(RoundView round, Command command) {
    if (command instanceof Command.Restore restore) {
      return new Withdrawals(round).restore(restore);
    }
    if (command instanceof Command.Import incoming) {
      return new Importing(round, incoming.request()).decide();
    }
    if (command instanceof Command.ChangeSettings change) {
      return SettingsRules.change(round, change);
    }
    if (command instanceof Command.StartRun start) {
      return Passes.start(round, start);
    }
    if (command instanceof Command.Publish publish) {
      return Passes.publish(round, publish);
    }
    if (command instanceof Command.SendMail mail) {
      return send(round, mail);
    }
    Event.Builder event = Event.newBuilder();
    return Decision.of(
        command instanceof Command.CancelRun cancel
            ? event.setRunCancelled(
                RunCancelled.newBuilder().setRun(cancel.run()).setKeepBest(cancel.keepBest()))
            : event.setMailStopped(
                MailStopped.newBuilder()
                    .setMailing(((Command.StopMail) command).mailing())
                    .setReason("A coordinator stopped the mailing.")));
  }

  private static Decision send(RoundView round, Command.SendMail mail) {
    Audience audience = new Audience(round, mail.spec(), mail.topicId());
    PreviewMailingResponse preview = audience.preview();
    if (!mail.digest().isEmpty() && !mail.digest().equals(preview.getAudienceDigest())) {
      throw new Refusal(
          Code.ABORTED,
          "The mail, or who gets it, has changed since the preview. Nothing was sent: check a new"
              + " preview.");
    }
    if (preview.getCount() == 0) {
      throw Refusal.notNow("There is nobody to mail. " + preview.getWhyNobody());
    }
    return Decision.of(Event.newBuilder().setMailRequested(audience.request()));
  }
}
