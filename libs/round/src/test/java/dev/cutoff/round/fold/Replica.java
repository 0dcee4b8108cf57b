package dev.cutoff.round.fold;

import com.google.protobuf.ByteString;
import com.google.rpc.Code;
import dev.cutoff.cache.v1.RunRecord;
import dev.cutoff.cache.v1.Verdict;
import dev.cutoff.events.v1.Chunk;
import dev.cutoff.events.v1.Event;
import dev.cutoff.events.v1.Payload;
import dev.cutoff.events.v1.RoundCreated;
import dev.cutoff.round.log.Formats;
import dev.cutoff.round.log.Payloads;
import dev.cutoff.round.log.RecordKey;
import dev.cutoff.round.log.StreamKey;
import dev.cutoff.round.state.State;
import dev.cutoff.round.state.Write;
import dev.cutoff.v1.MarketPart;
import dev.cutoff.wire.RoundName;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.UUID;

/** Folds one round's records into a map, and remembers them for replay. */
public final class Replica implements State {
  public static final RoundName ROUND = new RoundName("north", "summer");
  static final StreamKey STREAM = StreamKey.of(ROUND);

  final NavigableMap<String, ByteString> contents = new TreeMap<>();
  final Map<RecordKey, byte[]> log = new LinkedHashMap<>();

  private long reads;

  /** A replica in which the round exists. */
  public static Replica withRound() {
    Replica replica = new Replica();
    replica.fold(
        Event.newBuilder().setRoundCreated(RoundCreated.newBuilder().setName(ROUND.toString())));
    return replica;
  }

  /** An event of one run's stages. */
  public Event.Builder about(int run) {
    return Event.newBuilder().setRunId(round().run(run).map(RunRecord::getId).orElse(""));
  }

  public Verdict fold(Event.Builder event) {
    return fold(RecordKey.next(STREAM), event.setFormat(Formats.NEWEST).build().toByteArray());
  }

  Verdict fold(RecordKey key, byte[] value) {
    apply(Fold.apply(this, key, log.size(), value, this::apply));
    log.put(key, value);
    return round().verdict(key).orElse(null);
  }

  void apply(List<Write> writes) {
    for (Write write : writes) {
      if (write.wholePrefix()) {
        contents.keySet().removeIf(stored -> stored.startsWith(write.key()));
      } else if (write.value() == null) {
        contents.remove(write.key());
      } else {
        contents.put(write.key(), write.value());
      }
    }
  }

  Code code(Event.Builder event) {
    return Code.forNumber(fold(event).getCode());
  }

  public Payload attach(ByteString bytes) {
    String id = UUID.randomUUID().toString();
    fold(Event.newBuilder().setChunk(Chunk.newBuilder().setPayloadId(id).setData(bytes)));
    return Payload.newBuilder().setId(id).setChunks(1).setDigest(Payloads.digest(bytes)).build();
  }

  RoundState round() {
    return new RoundState(this, STREAM);
  }

  MarketPart market() {
    return round().market(round().round().orElseThrow().getMarket()).read();
  }

  /** How many keys have been read. */
  public long reads() {
    return reads;
  }

  @Override
  public ByteString get(String key) {
    reads++;
    return contents.get(key);
  }

  @Override
  public void scan(String prefix, String from, State.Visitor visitor) {
    for (Map.Entry<String, ByteString> entry : contents.tailMap(from).entrySet()) {
      reads++;
      if (!entry.getKey().startsWith(prefix) || !visitor.visit(entry.getKey(), entry.getValue())) {
        return;
      }
    }
  }
}
