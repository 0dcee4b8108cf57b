package dev.cutoff.round.fold;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.ByteString;
import com.google.rpc.Code;
import dev.cutoff.cache.v1.Verdict;
import dev.cutoff.events.v1.Chunk;
import dev.cutoff.events.v1.Event;
import dev.cutoff.events.v1.Payload;
import dev.cutoff.events.v1.PayloadPlace;
import dev.cutoff.round.Refusal;
import dev.cutoff.round.log.Formats;
import dev.cutoff.round.log.NewerFormat;
import dev.cutoff.round.log.Payloads;
import dev.cutoff.round.log.RecordKey;
import dev.cutoff.round.log.StreamKey;
import dev.cutoff.round.state.Keys;
import dev.cutoff.round.state.Staging;
import dev.cutoff.round.state.State;
import dev.cutoff.round.state.Write;
import dev.cutoff.wire.Protos;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Decides each record of the event topic from the state that the records before it left. It reads
 * no clock and no setting, so live writes, every replica and any later replay agree.
 *
 * <p>Changing a rule would rewrite stored history. A new rule needs a new field that old events
 * lack, and a higher {@link Formats#NEWEST} on events that older releases would misread.
 */
public final class Fold {
  private Fold() {}

  /**
   * The writes that a record makes, which include its verdict, and must be applied at once. A null
   * value is a tombstone.
   *
   * @param ahead applies, before it returns, writes that count only once the others follow
   */
  public static List<Write> apply(
      State state,
      RecordKey key,
      long offset,
      byte @Nullable [] value,
      Consumer<List<Write>> ahead) {
    if (value == null) {
      return List.of(new Write(Keys.unburied(key), null));
    }
    if (state.get(Keys.verdict(key)) != null) {
      return List.of();
    }
    List<Write> writes = new ArrayList<>();
    Verdict verdict;
    try {
      verdict =
          decide(
              new Step(
                  state,
                  key,
                  unwrap(readable(Payloads.eventIn(value)), state, key.stream(), writes),
                  new Staging(ahead)),
              offset,
              writes);
    } catch (Refusal rejection) {
      verdict = rejection.verdict();

      if (Erasure.isLeftOver(state, key.stream(), Payloads.eventIn(value))) {
        writes.add(new Write(Keys.unburied(key), ByteString.EMPTY));
      }
    }
    if (key.stream().equals(StreamKey.UNIVERSITIES)) {
      Universities.ownerOf(key, Payloads.eventIn(value)).ifPresent(writes::add);
    }
    writes.add(new Write(Keys.verdict(key), verdict.toByteString()));
    return writes;
  }

  /** Whether these writes of a record accept it. */
  public static boolean accepts(RecordKey key, List<Write> writes) {
    String verdict = Keys.verdict(key);
    return writes.stream()
        .anyMatch(
            write ->
                write.key().equals(verdict)
                    && Protos.parse(Verdict.parser(), requireNonNull(write.value())).getCode()
                        == 0);
  }

  private static Event readable(@Nullable Event event) {
    if (event == null) {
      throw new Refusal(Code.DATA_LOSS, "The record is no event.");
    }
    if (event.getFormat() > Formats.NEWEST) {
      throw new NewerFormat(event.getFormat());
    }
    return event;
  }

  private static SlicedEvent unwrap(
      Event event, State state, StreamKey stream, List<Write> writes) {
    if (!event.hasOversize()) {
      return SlicedEvent.of(event);
    }
    Payload payload = event.getOversize();
    ChunkedBytes bytes = new ChunkedBytes(state, stream, payload);
    if (!bytes.isWhole()) {
      throw missingChunk();
    }
    for (int index = 0; index < payload.getChunks(); index++) {
      writes.add(new Write(Keys.chunk(stream, payload.getId(), index), null));
    }
    writes.add(new Write(Keys.place(stream, payload.getId()), null));
    SlicedEvent sliced = SlicedEvent.in(bytes);
    readable(sliced == null ? null : sliced.event());
    return requireNonNull(sliced);
  }

  static Refusal missingChunk() {
    return new Refusal(
        Code.UNAVAILABLE,
        "Part of the change did not reach Kafka, so none of it counts. Try again.");
  }

  private static Verdict decide(Step step, long offset, List<Write> writes) {
    String requestId = step.event.getRequestId();
    Optional<Verdict> earlier =
        step.before.repeated(step.event.getActor(), requestId, step.event.getRequestDigest());
    if (earlier.isPresent()) {
      return earlier.get();
    }
    change(step, offset);
    Verdict verdict = step.accept();
    if (!requestId.isEmpty()) {
      step.put(Keys.request(step.stream, step.event.getActor(), requestId), verdict);
    }
    writes.addAll(step.staging.takeRest());
    writes.addAll(step.writes);
    return verdict;
  }

  private static void change(Step step, long offset) {
    Event event = step.event;
    switch (event.getChangeCase()) {
      case CHUNK -> keepChunk(step, event.getChunk(), offset);
      case ROUND_CREATED -> RoundRules.create(step, event.getRoundCreated());
      case ROUND_UPDATED -> RoundRules.update(step, event.getRoundUpdated());
      case ROUND_ERASED -> Erasure.erase(step);
      case ERASURE_WARNED -> Erasure.warn(step, event.getErasureWarned());
      case RULE_APPLIED -> {
        if (step.before.round().isEmpty()) {
          throw new Refusal(Code.NOT_FOUND, "The round does not exist.");
        }
      }
      case ENTRY_SAVED -> MarketRules.ifOpen(step).save(event.getEntrySaved());
      case TEAM_CHANGED -> TeamRules.change(step, event.getTeamChanged());
      case ENTRY_DELETED -> new WithdrawalRules(step).delete(event.getEntryDeleted());
      case ENTRY_RESTORED -> new WithdrawalRules(step).restore(event.getEntryRestored());
      case ENTRY_WITHDRAWN -> new WithdrawalRules(step).withdraw(event.getEntryWithdrawn());
      case ENTRY_REINSTATED -> new WithdrawalRules(step).reinstate(event.getEntryReinstated());
      case MARKET_IMPORTED -> new ImportRules(step, event.getMarketImported()).importAll();
      case RUN_REQUESTED -> RunRules.request(step, event.getRunRequested());
      case MATCHING_FOUND -> RunRules.match(step, event.getMatchingFound());
      case SEARCH_PROGRESSED -> RunRules.progress(step, event.getSearchProgressed());
      case TRY_NOTED -> RunRules.noteTry(step, event.getTryNoted());
      case SEARCH_FINISHED -> RunRules.finishSearch(step, event.getSearchFinished());
      case FUNDING_FOUND -> RunRules.fund(step, event.getFundingFound());
      case RUN_FAILED -> RunRules.fail(step, event.getRunFailed());
      case RUN_CANCELLED -> RunRules.cancel(step, event.getRunCancelled());
      case RUN_PUBLISHED -> RunRules.publish(step, event.getRunPublished());
      case OFFER_ANSWERED ->
          new OfferRules(step, event.getOfferAnswered().getRun()).answer(event.getOfferAnswered());
      case OFFERS_SETTLED ->
          new OfferRules(step, event.getOffersSettled().getRun()).settle(event.getOffersSettled());
      case ANSWER_GIVEN ->
          new OfferRules(step, event.getAnswerGiven().getRun()).answer(event.getAnswerGiven());
      case ANSWER_SET_ASIDE -> OfferRules.setAside(step, event.getAnswerSetAside());
      case PASS_PUBLISHED -> RunRules.publishPass(step, event.getPassPublished());
      case MAIL_REQUESTED -> MailRules.request(step, event.getMailRequested());
      case MAIL_TURN_NOTED -> MailRules.noteTurn(step, event.getMailTurnNoted());
      case MAIL_NOTED -> MailRules.note(step, event.getMailNoted());
      case MAIL_STOPPED -> MailRules.stop(step, event.getMailStopped());
      case UNIVERSITY_SAVED -> Universities.save(step, event.getUniversitySaved());
      case UNIVERSITY_ERASED ->
          Universities.erase(step, event.getUniversityErased().getUniversity());
      case ACCESS_NOTED -> AccessLog.note(step, event.getAccessNoted());
      case FEED_EXTENDED -> FeedOrder.extend(step, event.getFeedExtended());
      case TOKENS_REVOKED -> Universities.revoke(step, event.getTokensRevoked());
      case COLLEAGUE_ADDED -> Colleagues.add(step, event.getColleagueAdded());
      case COLLEAGUE_REMOVED -> Colleagues.remove(step, event.getColleagueRemoved());
      case OVERSIZE, CHANGE_NOT_SET ->
          throw new Refusal(Code.DATA_LOSS, "The event holds no change.");
    }
  }

  private static void keepChunk(Step step, Chunk chunk, long offset) {
    if (!Erasure.hasOwner(step.state, step.stream, step.event)) {
      throw new Refusal(Code.NOT_FOUND, "The round or the run does not exist.");
    }
    String placeKey = Keys.place(step.stream, chunk.getPayloadId());
    PayloadPlace place =
        step.state
            .find(placeKey, PayloadPlace.parser())
            .orElse(PayloadPlace.newBuilder().setFirstOffset(offset).build());
    step.put(placeKey, place.toBuilder().setLastOffset(offset).build());
    step.writes.add(
        new Write(
            Keys.chunk(step.stream, chunk.getPayloadId(), chunk.getIndex()), chunk.getData()));
  }
}
