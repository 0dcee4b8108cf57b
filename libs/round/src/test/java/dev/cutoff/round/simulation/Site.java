package dev.cutoff.round.simulation;

import com.google.protobuf.Message;
import dev.cutoff.cache.v1.DeliveryRecord;
import dev.cutoff.cache.v1.MailingRecord;
import dev.cutoff.cache.v1.RoundRecord;
import dev.cutoff.cache.v1.RunRecord;
import dev.cutoff.cache.v1.Verdict;
import dev.cutoff.core.funding.EgalitarianFunding;
import dev.cutoff.core.market.Frozen;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.outcome.RunOptions;
import dev.cutoff.core.round.CannotSolve;
import dev.cutoff.core.round.Pass;
import dev.cutoff.core.round.Settled;
import dev.cutoff.events.v1.Entry;
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.events.v1.Event;
import dev.cutoff.events.v1.FundingFound;
import dev.cutoff.events.v1.MailNoted;
import dev.cutoff.events.v1.MatchingFound;
import dev.cutoff.events.v1.MatchingResult;
import dev.cutoff.events.v1.Payload;
import dev.cutoff.events.v1.RunFailed;
import dev.cutoff.round.Refusal;
import dev.cutoff.round.command.Command;
import dev.cutoff.round.command.Decider;
import dev.cutoff.round.fold.Entries;
import dev.cutoff.round.fold.Replica;
import dev.cutoff.round.mail.Addressee;
import dev.cutoff.round.mail.Dues;
import dev.cutoff.round.mail.Letters;
import dev.cutoff.round.view.Digest;
import dev.cutoff.round.view.OfferBook;
import dev.cutoff.round.view.Places;
import dev.cutoff.round.view.RankingSheet;
import dev.cutoff.round.view.Results;
import dev.cutoff.round.view.RoundView;
import dev.cutoff.round.view.RunInput;
import dev.cutoff.round.view.Solved;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.DeliveryState;
import dev.cutoff.v1.Letter;
import dev.cutoff.v1.Project;
import dev.cutoff.v1.Role;
import dev.cutoff.v1.RunState;
import dev.cutoff.v1.Stability;
import dev.cutoff.wire.Protos;
import dev.cutoff.wire.RunMessages;
import dev.cutoff.wire.StoredResults;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;

/** A whole service in memory: the log, a clock that is set by hand, and the workers' part. */
final class Site {
  static final Caller OFFICE = caller(Role.ROLE_COORDINATOR, "office");

  private final Replica log = Replica.withRound();
  private final Results results = Results.forOneJob();
  private Instant now = Instant.parse("2030-01-01T00:00:00Z");
  private RoundView view;

  static Caller caller(Role role, String subject) {
    return Caller.newBuilder()
        .setRole(role)
        .setSubject(subject)
        .setUniversity(Replica.ROUND.university())
        .build();
  }

  RoundView view() {
    if (view == null) {
      view = RoundView.find(log, Replica.ROUND, now, results).orElseThrow();
    }
    return view;
  }

  /** What has been kept up from change to change must be what the whole round gives. */
  void inspectDigests() {
    Function<Project, RankingSheet> ofEveryone = RankingSheet.in(view());
    for (Entry entry : view().market().all(EntryKind.ENTRY_KIND_PROJECT)) {
      Rule.ONE_TRUTH.requireEqual(
          RankingSheet.of(view(), entry.getProject()),
          ofEveryone.apply(entry.getProject()),
          "the sheet",
          Entries.id(entry));
    }
    for (String id :
        view().record().hasOffers() ? view().facts().told().applicants() : Set.<String>of()) {
      Rule.ONE_TRUTH.requireEqual(
          OfferBook.latest(view(), id, Role.ROLE_APPLICANT).getQueuesList(),
          OfferBook.latest(viewFromScratch(), id, Role.ROLE_APPLICANT).getQueuesList(),
          "the queues",
          id);
    }
  }

  private RoundView viewFromScratch() {
    return RoundView.find(
            log,
            Replica.ROUND,
            now,
            new Results() {
              @Override
              public Solved solved(RunRecord run, Supplier<Solved> decode) {
                return results.solved(run, decode);
              }

              @Override
              public Places places(RunRecord run, Supplier<Places> decode) {
                return results.places(run, decode);
              }

              @Override
              public <T extends Digest> T digest(
                  RoundRecord round, Class<T> kind, Supplier<T> empty) {
                return empty.get();
              }
            })
        .orElseThrow();
  }

  long reads() {
    return log.reads();
  }

  Instant now() {
    return now;
  }

  void pass(Duration time) {
    now = now.plus(time);
    view = null;
  }

  /** Returns the refusal, or null if the command was taken. */
  Refusal give(Caller caller, Command command) {
    return give(caller, command, () -> {});
  }

  /** The same, with something that reaches the log between the decision and its event. */
  Refusal give(Caller caller, Command command, Runnable meanwhile) {
    try {
      Optional<Event> decided = Decider.decide(view(), caller, command).event();
      meanwhile.run();
      decided.ifPresent(event -> append(event.toBuilder().setActor(caller)));
      return null;
    } catch (Refusal refusal) {
      return refusal;
    }
  }

  /** For a command that the rule says nobody may refuse. */
  void insist(Rule rule, Caller caller, Command command) {
    Refusal refusal = give(caller, command);
    rule.require(refusal == null, "refused: %s", refusal);
  }

  private void append(Event.Builder event) {
    Verdict verdict = log.fold(event.setTime(Protos.timestamp(now)));
    view = null;
    if (verdict.getCode() != 0) {
      throw new Refusal(verdict);
    }
  }

  /** Does what the matcher and the funding service do. Returns whether the run succeeded. */
  boolean solve(int number) {
    RunRecord run = view().run(number);
    RunInput input = new RunInput(view().state(), run, results);
    Settled settled;
    try {
      if (!input.faults().isEmpty()) {
        throw new CannotSolve(input.faults().get(0).message());
      }
      RunOptions options = RunMessages.decode(run.getRun().getOptions());
      settled =
          new Pass(
                  Frozen.of(input.spec(), options.freeze(), options.goal().tieBreak()).stated(),
                  options)
              .descend();
    } catch (CannotSolve refusal) {
      append(
          log.about(number)
              .setRunFailed(
                  RunFailed.newBuilder().setRun(number).setStage(RunState.RUN_STATE_MATCHING)));
      return false;
    }
    Market market = settled.witness();
    Payload matching = attach(StoredResults.encode(settled.matching()));
    append(
        log.about(number)
            .setMatchingFound(
                MatchingFound.newBuilder()
                    .setRun(number)
                    .setMarket(attach(StoredResults.encode(market)))
                    .setResult(
                        MatchingResult.newBuilder()
                            .setMatching(matching)
                            .setStability(Stability.STABILITY_CUTOFF))));
    append(
        log.about(number)
            .setFundingFound(
                FundingFound.newBuilder()
                    .setRun(number)
                    .setMatchingDigest(matching.getDigest())
                    .setFunding(
                        attach(
                            StoredResults.encode(
                                EgalitarianFunding.of(
                                    market.constraints(),
                                    market.constraints().headCounts(settled.matching())))))));
    return true;
  }

  private Payload attach(Message result) {
    return log.attach(result.toByteString());
  }

  /** Does what the mailer does with the latest mailing. Returns the letters, by reader. */
  Map<String, Letter> deliver() {
    Map<String, Letter> letters = new TreeMap<>();
    MailingRecord mailing =
        view().state().mail().mailing(view().state().mail().summary().getMailings()).orElseThrow();
    for (int left = mailing.getMailing().getWaiting(); left > 0; left--) {
      DeliveryRecord next = view().state().mail().next(mailing.getNumber()).orElseThrow();
      MailNoted.Builder noted =
          MailNoted.newBuilder()
              .setMailing(mailing.getNumber())
              .setRecipient(next.getIndex())
              .setState(DeliveryState.DELIVERY_STATE_NOT_SENT);
      if (new Dues(view()).objection(mailing.getRequest(), next).isEmpty()) {
        Addressee reader =
            Addressee.find(
                    view().market(), next.getRecipient().getRole(), next.getRecipient().getId())
                .orElseThrow();
        letters.put(reader.id(), Letters.write(view(), mailing.getRequest(), reader, "token"));
        noted
            .setState(DeliveryState.DELIVERY_STATE_SENT)
            .setAddressKey(Addressee.keyOf(reader.email()));
      }
      append(Event.newBuilder().setMailNoted(noted));
    }
    return letters;
  }
}
