package dev.cutoff.round.fold;

import com.google.protobuf.ByteString;
import com.google.protobuf.Empty;
import com.google.protobuf.Timestamp;
import com.google.rpc.Code;
import dev.cutoff.cache.v1.DeliveryPlace;
import dev.cutoff.cache.v1.DeliveryRecord;
import dev.cutoff.cache.v1.LostLinkTimes;
import dev.cutoff.cache.v1.MailSummary;
import dev.cutoff.cache.v1.Mailbox;
import dev.cutoff.cache.v1.MailingRecord;
import dev.cutoff.cache.v1.RoundRecord;
import dev.cutoff.core.spec.Words;
import dev.cutoff.events.v1.MailNoted;
import dev.cutoff.events.v1.MailRequested;
import dev.cutoff.events.v1.MailStopped;
import dev.cutoff.events.v1.MailTurnNoted;
import dev.cutoff.events.v1.Recipient;
import dev.cutoff.round.Refusal;
import dev.cutoff.round.state.Keys;
import dev.cutoff.round.state.Write;
import dev.cutoff.v1.DeliveryState;
import dev.cutoff.v1.MailKind;
import dev.cutoff.v1.Mailing;
import dev.cutoff.v1.Role;
import dev.cutoff.wire.Protos;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * The fold's rules for mail. Only a coordinator's request or stop is a change of the round: the
 * mailers' notes leave its revision and its history alone.
 */
final class MailRules {
  private MailRules() {}

  static void request(Step step, MailRequested request) {
    RoundRecord round =
        step.before
            .round()
            .orElseThrow(() -> new Refusal(Code.NOT_FOUND, "The round does not exist."));
    if (request.getRecipientsCount() == 0) {
      throw new Refusal(Code.FAILED_PRECONDITION, "There is nobody to mail.");
    }
    MailSummary.Builder summary = step.before.mail().summary().toBuilder();
    int number = summary.getMailings() + 1;
    String name = round.getName() + "/mailings/" + number;
    if (request.getKind() == MailKind.MAIL_KIND_LOST_LINK) {
      admitLostLink(step, request);
    } else {
      admitAsked(request, summary.setMailings(number));
      step.log(
          name,
          "Asked to mail " + Words.count(request.getRecipientsCount(), noun(request.getKind())));
    }
    step.put(MailKeys.summary(step.stream), summary.setMailings(number).build());
    for (int index = 0; index < request.getRecipientsCount(); index++) {
      enqueue(
          step,
          round,
          request,
          DeliveryPlace.newBuilder().setMailing(number).setIndex(index).build());
    }
    step.put(Keys.runId(step.stream, step.key.id()), Empty.getDefaultInstance());
    step.put(MailKeys.outbox(step.stream, number), Empty.getDefaultInstance());
    step.verdict.setMailing(number);
    save(
        step,
        MailingRecord.newBuilder()
            .setNumber(number)
            .setId(step.key.id())
            .setRequest(request.toBuilder().clearRecipients())
            .setMailing(
                Mailing.newBuilder()
                    .setName(name)
                    .setKind(request.getKind())
                    .setCreateTime(step.event.getTime())
                    .setCreator(step.event.getActor().getSubject())
                    .setTotal(request.getRecipientsCount())
                    .setWaiting(request.getRecipientsCount())));
  }

  private static String noun(MailKind kind) {
    return switch (kind) {
      case MAIL_KIND_INVITATION -> "invitation";
      case MAIL_KIND_REMINDER -> "reminder";
      default -> "result";
    };
  }

  private static void admitAsked(MailRequested request, MailSummary.Builder summary) {
    if (request.getFollows() != summary.getLastAsked()) {
      throw new Refusal(
          Code.ABORTED, "Someone else has just asked for mail in this round. Preview yours again.");
    }
    summary.setLastAsked(summary.getMailings()).setConsoleUrl(request.getConsoleUrl());
    for (Recipient recipient : request.getRecipientsList()) {
      Role role = recipient.getRole();
      if (!summary.getMailedRolesList().contains(role)) {
        summary.addMailedRoles(role);
      }
      if (request.getKind() == MailKind.MAIL_KIND_INVITATION
          && !summary.getInvitedRolesList().contains(role)) {
        summary.addInvitedRoles(role);
      }
    }
  }

  private static void admitLostLink(Step step, MailRequested request) {
    MailState mail = step.before.mail();
    List<Role> known =
        request.getAfterAnyMail()
            ? mail.summary().getMailedRolesList()
            : mail.summary().getInvitedRolesList();
    if (!request.getRecipientsList().stream().map(Recipient::getRole).allMatch(known::contains)) {
      throw new Refusal(Code.FAILED_PRECONDITION, "No invitations have been sent.");
    }
    if (!mail.allowsLostLink(request.getAddressKey(), step.time())) {
      throw new Refusal(Code.RESOURCE_EXHAUSTED, "A link was asked for a short time ago.");
    }
    List<Timestamp> times = mail.lostLinkTimes(request.getAddressKey());
    step.put(
        MailKeys.lostLinks(step.stream, request.getAddressKey()),
        LostLinkTimes.newBuilder()
            .addAllTimes(
                times.subList(times.size() < MailState.MOST_LINKS_A_DAY ? 0 : 1, times.size()))
            .addTimes(step.event.getTime())
            .build());
  }

  private static void enqueue(
      Step step, RoundRecord round, MailRequested request, DeliveryPlace place) {
    Recipient recipient = request.getRecipients(place.getIndex());
    DeliveryRecord delivery =
        DeliveryRecord.newBuilder()
            .setIndex(place.getIndex())
            .setRecipient(recipient)
            .setRevision(round.getRevision())
            .setOffers(round.getOffers())
            .setState(DeliveryState.DELIVERY_STATE_WAITING)
            .setUpdateTime(step.event.getTime())
            .build();
    // Nobody reads these before the mailing's record exists.
    step.staging.add(
        new Write(
            MailKeys.delivery(step.stream, place.getMailing(), place.getIndex()),
            delivery.toByteString()));
    step.staging.add(
        new Write(MailKeys.queued(step.stream, place.getMailing(), delivery), ByteString.EMPTY));
    changeMailbox(
        step,
        recipient,
        mailbox ->
            switch (request.getKind()) {
              case MAIL_KIND_INVITATION -> mailbox.setLatest(place).setLatestInvitation(place);
              case MAIL_KIND_RESULTS -> mailbox.setLatest(place).setLatestResults(place);
              // Anyone can ask for one, and it must not hide the refusal of other mail.
              case MAIL_KIND_LOST_LINK -> mailbox;
              default -> mailbox.setLatest(place).setLatestReminder(place);
            });
  }

  static void noteTurn(Step step, MailTurnNoted noted) {
    MailingRecord.Builder record = existing(step, noted.getMailing());
    boolean inTurn =
        noted.getKind() == MailTurnNoted.Kind.KIND_BEGAN
            ? noted.getTurn() == record.getTurn() + 1
                && !step.time().isBefore(Protos.instant(record.getNextTurnTime()))
            : noted.getTurn() == record.getTurn() && !record.getTurnEnded();
    if (!inTurn || record.getMailing().getWaiting() == 0) {
      throw new Refusal(Code.ABORTED, "It is not this mailer's turn.");
    }
    record
        .setTurn(noted.getTurn())
        .setNextTurnTime(noted.getUntil())
        .setTurnEnded(noted.getKind() == MailTurnNoted.Kind.KIND_ENDED);
    if (record.getTurnEnded()) {
      record.setSetbacks(noted.getProblem().isEmpty() ? 0 : record.getSetbacks() + 1);
      record.getMailingBuilder().setProblem(noted.getProblem());
    }
    save(step, record);
  }

  static void note(Step step, MailNoted noted) {
    MailingRecord.Builder record = existing(step, noted.getMailing());
    DeliveryRecord before =
        step.before
            .mail()
            .record(noted.getMailing(), noted.getRecipient())
            .filter(delivery -> MailState.isPending(delivery.getState()))
            .orElseThrow(() -> new Refusal(Code.ABORTED, "That mail has ended already."));
    DeliveryRecord.Builder after =
        before.toBuilder()
            .setState(noted.getState())
            .setReason(noted.getReason())
            .setAddressKey(noted.getAddressKey())
            .setUpdateTime(step.event.getTime());
    step.remove(MailKeys.queued(step.stream, noted.getMailing(), before));
    if (MailState.isPending(noted.getState())) {
      after.setRetryTime(noted.getRetryTime()).setDeferrals(before.getDeferrals() + 1);
      step.put(
          MailKeys.queued(step.stream, noted.getMailing(), after.build()),
          Empty.getDefaultInstance());
    } else {
      count(record, noted.getState());
    }
    if (noted.getState() == DeliveryState.DELIVERY_STATE_SENT
        || noted.getState() == DeliveryState.DELIVERY_STATE_FILED) {
      changeMailbox(
          step,
          before.getRecipient(),
          mailbox ->
              switch (record.getRequest().getKind()) {
                case MAIL_KIND_INVITATION -> mailbox.setInvitedAt(noted.getAddressKey());
                case MAIL_KIND_RESULTS -> mailbox.setTold(after);
                default -> mailbox;
              });
    }
    if (!record.hasStopTime()) {
      record.clearSetbacks().getMailingBuilder().clearProblem();
    }
    step.put(
        MailKeys.delivery(step.stream, noted.getMailing(), noted.getRecipient()), after.build());
    save(step, record);
  }

  private static void count(MailingRecord.Builder record, DeliveryState end) {
    Mailing.Builder mailing = record.getMailingBuilder();
    // A mail that was in flight when its mailing was stopped has been counted as not sent.
    if (record.hasStopTime()) {
      mailing.setNotSent(mailing.getNotSent() - 1);
    } else {
      mailing.setWaiting(mailing.getWaiting() - 1);
    }
    switch (end) {
      case DELIVERY_STATE_SENT -> mailing.setSent(mailing.getSent() + 1);
      case DELIVERY_STATE_FILED -> mailing.setFiled(mailing.getFiled() + 1);
      case DELIVERY_STATE_REFUSED -> mailing.setRefused(mailing.getRefused() + 1);
      default -> mailing.setNotSent(mailing.getNotSent() + 1);
    }
  }

  static void stop(Step step, MailStopped stopped) {
    MailingRecord.Builder record = existing(step, stopped.getMailing());
    Mailing.Builder mailing = record.getMailingBuilder();
    if (mailing.getWaiting() == 0) {
      return;
    }
    mailing
        .setNotSent(mailing.getNotSent() + mailing.getWaiting())
        .setWaiting(0)
        .setProblem(stopped.getReason());
    if (step.event.hasActor()) {
      step.log(mailing.getName(), "Stopped mailing " + record.getNumber());
    }
    save(step, record.setStopTime(step.event.getTime()));
  }

  private static MailingRecord.Builder existing(Step step, int number) {
    return step
        .before
        .mail()
        .mailing(number)
        .filter(
            record ->
                step.event.getRunId().isEmpty() || step.event.getRunId().equals(record.getId()))
        .orElseThrow(() -> new Refusal(Code.NOT_FOUND, "The round has no mailing " + number + "."))
        .toBuilder();
  }

  private static void changeMailbox(
      Step step, Recipient owner, UnaryOperator<Mailbox.Builder> change) {
    step.put(
        MailKeys.mailbox(step.stream, owner.getRole(), owner.getId()),
        change
            .apply(step.before.mail().mailbox(owner.getRole(), owner.getId()).toBuilder())
            .build());
  }

  private static void save(Step step, MailingRecord.Builder record) {
    step.put(MailKeys.mailing(step.stream, record.getNumber()), record.build());
    if (record.getMailing().getWaiting() == 0) {
      step.remove(MailKeys.outbox(step.stream, record.getNumber()));
    }
  }
}
