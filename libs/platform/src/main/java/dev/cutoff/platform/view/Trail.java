package dev.cutoff.platform.view;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import com.google.common.base.Splitter;
import dev.cutoff.events.v1.Event;
import dev.cutoff.round.log.Payloads;
import dev.cutoff.round.log.RecordKey;
import dev.cutoff.round.log.StreamKey;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * The marks by which a reader knows one partition again: its last record, and the last accepted
 * event of each of the latest few streams. Keys are random, so a log that has an event at the same
 * offset has the same past. Compaction removes an accepted event only after a later erasure of its
 * round, and that erasure stays: any other gap means another log.
 */
public final class Trail {
  private static final int MOST_ANCHORS = 8;

  private Mark last = new Mark(-1, "");
  private final Deque<Mark> anchors = new ArrayDeque<>();

  private record Mark(long offset, String key) {
    StreamKey stream() {
      return requireNonNull(RecordKey.parse(key)).stream();
    }

    boolean is(ConsumerRecord<String, byte[]> record) {
      return key.equals(keyOf(record));
    }
  }

  /** One partition as it is now. */
  public interface Log {
    long end();

    /** Read lazily; the second offset is the first one left out. */
    Stream<ConsumerRecord<String, byte[]>> between(long from, long to);
  }

  /** Reads what {@link #toString} wrote; the empty text is the empty trail. */
  public static Trail parse(String text) {
    Trail trail = new Trail();
    Splitter.on(',')
        .omitEmptyStrings()
        .split(text)
        .forEach(
            mark -> {
              int at = mark.indexOf('@');
              trail.anchors.add(
                  new Mark(Long.parseLong(mark.substring(at + 1)), mark.substring(0, at)));
            });
    trail.last = requireNonNullElse(trail.anchors.poll(), trail.last);
    return trail;
  }

  /** Notes a record that the reader has acted on. */
  public void pass(ConsumerRecord<String, byte[]> record, boolean accepted) {
    last = new Mark(record.offset(), keyOf(record));
    if (accepted) {
      StreamKey stream = last.stream();
      anchors.removeIf(anchor -> anchor.key().startsWith(stream.hex()));
      anchors.addFirst(last);
      if (anchors.size() > MOST_ANCHORS) {
        anchors.removeLast();
      }
    }
  }

  /** The offset after the last record passed. */
  public long end() {
    return last.offset() + 1;
  }

  /**
   * Whether a reader who left this trail can go on at {@code next}, having missed nothing and
   * holding nothing that the log has lost.
   *
   * @param dealtWith whether the reader need not see a record that is not on the trail
   */
  public boolean isIn(Log log, long next, Predicate<RecordKey> dealtWith) {
    long reach = Math.max(next, end());
    if (log.end() < reach) {
      return false;
    }
    Set<StreamKey> erased = new HashSet<>();
    long agreed = 0;
    for (Mark anchor : anchors) {
      Optional<ConsumerRecord<String, byte[]>> found =
          log.between(anchor.offset(), anchor.offset() + 1).findFirst();
      if (found.filter(anchor::is).isPresent()) {
        agreed = anchor.offset() + 1;
        break;
      }
      if (found.isPresent()
          || log.between(anchor.offset(), log.end())
              .noneMatch(record -> erases(record, anchor.stream()))) {
        return false;
      }
      erased.add(anchor.stream());
    }
    // With every mark compacted away, nothing speaks for what came before them.
    return erased.size() < MOST_ANCHORS
        && log.between(agreed, reach)
            .allMatch(
                record -> {
                  RecordKey key = RecordKey.parse(record.key());
                  return record.offset() == last.offset()
                      ? last.is(record)
                      : key == null
                          || record.value() == null
                          || erased.contains(key.stream())
                          || dealtWith.test(key);
                });
  }

  private static boolean erases(ConsumerRecord<String, byte[]> record, StreamKey stream) {
    Event event = keyOf(record).startsWith(stream.hex()) ? Payloads.eventIn(record.value()) : null;
    return event != null && event.hasRoundErased();
  }

  private static String keyOf(ConsumerRecord<String, byte[]> record) {
    return RecordKey.parse(record.key()) == null ? "" : record.key();
  }

  @Override
  public String toString() {
    return Stream.concat(Stream.of(last), anchors.stream())
        .map(mark -> mark.key() + "@" + mark.offset())
        .collect(joining(","));
  }
}
