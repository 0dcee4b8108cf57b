package dev.cutoff.round.fold;

import com.google.protobuf.ByteString;
import com.google.protobuf.StringValue;
import com.google.protobuf.Timestamp;
import com.google.rpc.Code;
import dev.cutoff.cache.v1.HistoryRecord;
import dev.cutoff.cache.v1.MarketVersion;
import dev.cutoff.cache.v1.RoundRecord;
import dev.cutoff.cache.v1.RunRecord;
import dev.cutoff.cache.v1.Verdict;
import dev.cutoff.core.spec.Words;
import dev.cutoff.events.v1.Payload;
import dev.cutoff.events.v1.PayloadPlace;
import dev.cutoff.events.v1.RoundSettings;
import dev.cutoff.events.v1.StoredFunding;
import dev.cutoff.round.Refusal;
import dev.cutoff.round.log.Payloads;
import dev.cutoff.round.log.RecordKey;
import dev.cutoff.round.log.StreamKey;
import dev.cutoff.round.state.Keys;
import dev.cutoff.round.state.State;
import dev.cutoff.round.state.Versions;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.HistoryItem;
import dev.cutoff.v1.Run;
import dev.cutoff.wire.Protos;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads what the fold knows of one round. */
public final class RoundState {
  private final State state;
  private final StreamKey stream;

  public RoundState(State state, StreamKey stream) {
    this.state = state;
    this.stream = stream;
  }

  /** Up to {@code most} ids of a university's rounds, after the given id. */
  public static List<String> roundIds(State state, String university, String afterId, int most) {
    String prefix = Keys.roundsOf(university);
    List<String> ids = new ArrayList<>();
    state.scan(
        prefix,
        prefix + afterId + Keys.ID_END,
        (key, value) -> ids.add(key.substring(prefix.length())) && ids.size() < most);
    return ids;
  }

  /**
   * The name, state, options and start of every run that has not ended: of one university, or with
   * null of all.
   */
  public static List<Run> activeRuns(State state, @Nullable String university) {
    List<Run> runs = new ArrayList<>();
    state.forEach(
        university == null ? Keys.ACTIVE_RUNS : Keys.activeRuns(university),
        (key, run) -> runs.add(Protos.parse(Run.parser(), run)));
    return runs;
  }

  /** Up to {@code most} changes below the given revision, newest first. */
  public List<HistoryItem> history(long below, int most) {
    List<HistoryItem> items = new ArrayList<>();
    state.scan(
        Keys.history(stream),
        Keys.history(stream, Math.max(0, below - 1)),
        (key, value) -> {
          HistoryRecord record = Protos.parse(HistoryRecord.parser(), value);
          HistoryItem.Builder item = record.getItem().toBuilder();
          market(record.getMarket())
              .find(record.getKind(), record.getId())
              .ifPresent(saved -> item.setSaved(Entries.toMarket(List.of(saved.entry()))));
          return items.add(item.build()) && items.size() < most;
        });
    return items;
  }

  public Optional<RoundRecord> round() {
    return state.find(Keys.round(stream), RoundRecord.parser());
  }

  /** When a round of this name was last erased. */
  public Optional<Instant> lastErasure() {
    return state.find(Keys.erased(stream), Timestamp.parser()).map(Protos::instant);
  }

  public MarketState market(MarketVersion version) {
    return new MarketState(state, stream, version);
  }

  /** The market as it stood at a revision of the round. */
  public MarketState marketAt(long revision) {
    long generation =
        Versions.inForce(state, Keys.generation(stream, revision))
            .map(Versions.Version::revision)
            .orElse(0L);
    return market(
        MarketVersion.newBuilder().setGeneration(generation).setRevision(revision).build());
  }

  /** The settings that had this etag. */
  public Optional<RoundSettings> settingsAt(long revision) {
    return state.find(Keys.settings(stream, revision), RoundSettings.parser());
  }

  /** Who made the change at a revision, and when. */
  public Optional<HistoryItem> changeAt(long revision) {
    return recordAt(revision).map(HistoryRecord::getItem);
  }

  public Optional<HistoryRecord> recordAt(long revision) {
    return state.find(Keys.history(stream, revision), HistoryRecord.parser());
  }

  /** If the change at this revision was an import, where its data came from; that may be empty. */
  public Optional<String> sourceOf(long revision) {
    return state
        .find(Keys.source(stream, revision), StringValue.parser())
        .map(StringValue::getValue);
  }

  public Answers answers() {
    return answersAt(Long.MAX_VALUE);
  }

  public Answers answersAt(long revision) {
    return new Answers(state, stream, revision);
  }

  public MailState mail() {
    return new MailState(state, stream);
  }

  public Optional<RunRecord> run(int number) {
    return state.find(Keys.run(stream, number), RunRecord.parser());
  }

  /** The journal that came with the request for a run, if one did. */
  public Optional<StoredFunding> booked(int run) {
    return state.find(Keys.booked(stream, run), StoredFunding.parser());
  }

  /** A stored result of a run. Only an erasure takes one away. */
  public ByteString result(PayloadPlace place) {
    return payload(place.getPayload()).orElseThrow(RoundState::erased);
  }

  private static Refusal erased() {
    return new Refusal(Code.NOT_FOUND, "The round has just been erased.");
  }

  public Optional<Verdict> verdict(RecordKey record) {
    return state.find(Keys.verdict(record), Verdict.parser());
  }

  /** The verdict on the accepted event with this request id. */
  public Optional<Verdict> verdictOfRequest(Caller caller, String requestId) {
    return state.find(Keys.request(stream, caller, requestId), Verdict.parser());
  }

  /** The verdict to repeat if this request has taken effect; or a refusal if another had its id. */
  public Optional<Verdict> repeated(Caller caller, String requestId, ByteString digest) {
    Optional<Verdict> earlier =
        requestId.isEmpty() ? Optional.empty() : verdictOfRequest(caller, requestId);
    if (earlier.isPresent() && !earlier.get().getRequestDigest().equals(digest)) {
      throw new Refusal(
          Code.INVALID_ARGUMENT,
          "The request_id "
              + Words.quote(requestId)
              + " was used for another request. Give each request its own.");
    }
    return earlier.map(verdict -> verdict.toBuilder().clearStageDue().build());
  }

  /** A payload's bytes, or nothing if a chunk is missing or altered. */
  public Optional<ByteString> payload(Payload payload) {
    List<ByteString> chunks = new ArrayList<>();
    while (chunks.size() < payload.getChunks()) {
      ByteString chunk = state.get(Keys.chunk(stream, payload.getId(), chunks.size()));
      if (chunk == null) {
        return Optional.empty();
      }
      chunks.add(chunk);
    }
    return Payloads.join(payload, chunks);
  }
}
