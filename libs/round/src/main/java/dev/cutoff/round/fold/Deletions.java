package dev.cutoff.round.fold;

import static java.util.Objects.requireNonNull;

import dev.cutoff.cache.v1.MarketVersion;
import dev.cutoff.cache.v1.WithdrawalRecord;
import dev.cutoff.events.v1.Entry;
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.round.log.StreamKey;
import dev.cutoff.round.state.Keys;
import dev.cutoff.round.state.State;
import dev.cutoff.round.state.Versions;
import dev.cutoff.wire.Protos;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The entries that were withdrawn from a market, and have not come back. */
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
   * One withdrawal.
   *
   * @param parts the entry, and then the project's ranking or the applicant's placement if one went
   *     with it
   */
  public record Deletion(WithdrawalRecord record, List<MarketState.Versioned> parts) {
    public long revision() {
      return record.getRevision();
    }

    public Entry entry() {
      return parts.get(0).entry();
    }

    public List<Entry> entries() {
      return parts.stream().map(MarketState.Versioned::entry).toList();
    }

    public List<Entry> companions() {
      return entries().subList(1, parts.size());
    }
  }

  public Optional<Deletion> find(EntryKind kind, String id) {
    return Versions.inForce(state, Keys.deletion(stream, version, kind, id))
        .flatMap(stored -> deletion(kind, id, stored));
  }

  boolean hasEverHeld(EntryKind kind, String id) {
    return Versions.newest(state, Keys.deletion(stream, version, kind, id)).isPresent();
  }

  /** The latest first. */
  public List<Deletion> all() {
    List<Deletion> found = new ArrayList<>();
    Versions.scan(
        state,
        Keys.deletions(stream, version),
        "",
        version.getRevision(),
        (key, stored) -> {
          int slash = key.indexOf('/');
          EntryKind kind = requireNonNull(EntryKind.forNumber(Integer.parseInt(key, 0, slash, 10)));
          deletion(kind, key.substring(slash + 1), stored).ifPresent(found::add);
          return true;
        });
    found.sort(Comparator.comparingLong(Deletion::revision).reversed());
    return found;
  }

  private Optional<Deletion> deletion(EntryKind kind, String id, Versions.Version stored) {
    if (new MarketState(state, stream, version).find(kind, id).isPresent()) {
      return Optional.empty();
    }
    WithdrawalRecord record = Protos.parse(WithdrawalRecord.parser(), stored.value());
    MarketState last = new MarketState(state, stream, record.getLast());
    return last.find(kind, id)
        .map(
            entry ->
                new Deletion(
                    record,
                    Stream.concat(
                            Stream.of(entry),
                            companionOf(kind).flatMap(other -> last.find(other, id)).stream())
                        .toList()));
  }

  /** The kind of entry that has the same id, and cannot outlive this one. */
  static Optional<EntryKind> companionOf(EntryKind kind) {
    return switch (kind) {
      case ENTRY_KIND_PROJECT -> Optional.of(EntryKind.ENTRY_KIND_RANKING);
      case ENTRY_KIND_APPLICANT -> Optional.of(EntryKind.ENTRY_KIND_PLACEMENT);
      default -> Optional.empty();
    };
  }

  public Stream<Entry> entries() {
    return all().stream().map(Deletion::entry);
  }
}
