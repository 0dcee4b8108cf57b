package dev.cutoff.platform.view;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cutoff.events.v1.Event;
import dev.cutoff.events.v1.RoundErased;
import dev.cutoff.round.log.RecordKey;
import dev.cutoff.round.log.StreamKey;
import dev.cutoff.wire.RoundName;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;

class TrailTest {
  private static final StreamKey ONE = StreamKey.of(new RoundName("north", "one"));
  private static final StreamKey TWO = StreamKey.of(new RoundName("north", "two"));
  private static final byte[] EDIT = Event.newBuilder().setFormat(1).build().toByteArray();
  private static final byte[] ERASURE =
      Event.newBuilder().setRoundErased(RoundErased.getDefaultInstance()).build().toByteArray();

  private final Partition log = new Partition();
  private final Trail trail = new Trail();

  @Test
  void aLogThatOnlyGrewIsTheSame() {
    trail.pass(log.add(ONE, EDIT), true);
    log.add(TWO, EDIT);
    assertThat(isInLog()).isTrue();
  }

  @Test
  void aShorterLogIsAnotherAndStaysSoWhenItGrows() {
    trail.pass(log.add(ONE, EDIT), true);
    trail.pass(log.add(ONE, EDIT), true);
    log.cutTo(1);
    assertThat(isInLog()).isFalse();
    log.add(ONE, EDIT);
    log.add(ONE, EDIT);
    assertThat(isInLog()).isFalse();
  }

  @Test
  void compactionAndExpiredTombstonesChangeNothing() {
    trail.pass(log.add(ONE, EDIT), true);
    trail.pass(log.add(TWO, EDIT), true);
    trail.pass(log.add(ONE, null), false);
    log.add(TWO, ERASURE);
    log.records.keySet().removeAll(List.of(1L, 2L));
    assertThat(isInLog()).isTrue();
  }

  @Test
  void aGapThatNoErasureExplainsIsAnotherLog() {
    trail.pass(log.add(ONE, EDIT), true);
    log.add(TWO, ERASURE);
    log.records.remove(0L);
    assertThat(isInLog()).isFalse();
  }

  @Test
  void anEventWhereTombstonesWereIsAnotherLog() {
    trail.pass(log.add(ONE, EDIT), true);
    trail.pass(log.add(TWO, null), false);
    trail.pass(log.add(TWO, null), false);
    log.cutTo(1);
    log.add(TWO, EDIT);
    log.add(TWO, null);
    log.records.remove(2L);
    assertThat(isInLog()).isFalse();
  }

  private boolean isInLog() {
    return Trail.parse(trail.toString()).isIn(log, trail.end(), key -> false);
  }

  private static final class Partition implements Trail.Log {
    final NavigableMap<Long, ConsumerRecord<String, byte[]>> records = new TreeMap<>();
    private long end;

    ConsumerRecord<String, byte[]> add(StreamKey stream, byte[] value) {
      ConsumerRecord<String, byte[]> record =
          new ConsumerRecord<>("events", 0, end, RecordKey.next(stream).toString(), value);
      records.put(end++, record);
      return record;
    }

    void cutTo(long offset) {
      records.tailMap(offset).clear();
      end = offset;
    }

    @Override
    public long end() {
      return end;
    }

    @Override
    public Stream<ConsumerRecord<String, byte[]>> between(long from, long to) {
      return records.subMap(from, to).values().stream();
    }
  }
}
