package dev.cutoff.round.fold;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.Int64Value;
import dev.cutoff.cache.v1.MarketVersion;
import dev.cutoff.events.v1.Entry;
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.round.log.StreamKey;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The entries that were deleted from a market one by one, and have not come back. */
public final class Deletions {
  private final State state;
  private final StreamKey stream;
  private final MarketVersion version;

  Deletions(State state, StreamKey stream, MarketVersion version) {
    this.state = state;
    this.stream = stream;
    this.version = version;
  }

  /**
   * One deletion.
   *
   * @param companions the project's ranking or the applicant's placement, which went with it
   */
  public record Deletion(long revision, Entry entry, List<Entry> companions) {}

  public Optional<Deletion> find(EntryKind kind, String id) {
    return state
        .find(Keys.deletion(stream, version, kind, id), Int64Value.parser())
        .map(Int64Value::getValue)
        .filter(
            revision ->
                revision <= version.getRevision()
                    && at(version.getRevision()).find(kind, id).isEmpty())
        .map(
            revision ->
                new Deletion(
                    revision,
                    at(revision - 1).entryOrNone(kind, id),
                    companionOf(kind)
                        .flatMap(other -> at(revision - 1).find(other, id))
                        .map(MarketState.Versioned::entry)
                        .stream()
                        .toList()));
  }

  /** The latest first. */
  public List<Deletion> all() {
    String prefix = Keys.deletions(stream, version);
    List<String> keys = new ArrayList<>();
    state.forEach(prefix, (key, revision) -> keys.add(key.substring(prefix.length())));
    return keys.stream()
        .map(key -> key.split("/", 2))
        .flatMap(
            key ->
                find(requireNonNull(EntryKind.forNumber(Integer.parseInt(key[0]))), key[1])
                    .stream())
        .sorted(Comparator.comparingLong(Deletion::revision).reversed())
        .toList();
  }

  /** The kind of entry that has the same id, and cannot outlive this one. */
  static Optional<EntryKind> companionOf(EntryKind kind) {
    return switch (kind) {
      case ENTRY_KIND_PROJECT -> Optional.of(EntryKind.ENTRY_KIND_RANKING);
      case ENTRY_KIND_APPLICANT -> Optional.of(EntryKind.ENTRY_KIND_PLACEMENT);
      default -> Optional.empty();
    };
  }

  private MarketState at(long revision) {
    return new MarketState(state, stream, version.toBuilder().setRevision(revision).build());
  }
}
