package dev.cutoff.round.fold;

import static java.util.stream.Collectors.toSet;

import dev.cutoff.cache.v1.MarketVersion;
import dev.cutoff.cache.v1.Origin;
import dev.cutoff.core.spec.Ids;
import dev.cutoff.core.spec.Words;
import dev.cutoff.events.v1.Entry;
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.round.log.StreamKey;
import dev.cutoff.round.state.Keys;
import dev.cutoff.round.state.State;
import dev.cutoff.round.state.Versions;
import dev.cutoff.v1.Applicant;
import dev.cutoff.v1.MarketPart;
import dev.cutoff.v1.Project;
import dev.cutoff.wire.Protos;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A round's market at one version. Every version of every entry is kept, so a run freezes a market
 * by noting its version, and later edits never disturb a reader.
 */
public final class MarketState {
  private static final int PAGE = 1_000;

  private final State state;
  private final StreamKey stream;
  private final MarketVersion version;

  MarketState(State state, StreamKey stream, MarketVersion version) {
    this.state = state;
    this.stream = stream;
    this.version = version;
  }

  /** An entry, with the revision that last changed it as its etag. */
  public record Versioned(Entry entry, String etag) {
    public long revision() {
      return Long.parseLong(etag);
    }
  }

  public long revision() {
    return version.getRevision();
  }

  public Optional<Versioned> find(EntryKind kind, String id) {
    return Versions.inForce(state, Keys.entry(stream, version, kind, id))
        .map(MarketState::versioned);
  }

  /** The entry and all that it was, newest first. */
  public Stream<Versioned> history(EntryKind kind, String id) {
    return withPredecessors().flatMap(market -> market.versions(kind, id).stream());
  }

  /** Whether it has ever been withdrawn, even if it is back. */
  public boolean wasEverWithdrawn(EntryKind kind, String id) {
    return withPredecessors().anyMatch(market -> market.deletions().hasEverHeld(kind, id));
  }

  /** This market, and then each that an import replaced, as it last was. */
  private Stream<MarketState> withPredecessors() {
    return Stream.iterate(
        this,
        market -> market.revision() > 0,
        market ->
            new RoundState(state, stream)
                .marketAt(Math.max(0, market.version.getGeneration() - 1)));
  }

  private List<Versioned> versions(EntryKind kind, String id) {
    String newest = Keys.entry(stream, version, kind, id);
    List<Versioned> found = new ArrayList<>();
    state.scan(
        Keys.allVersions(newest),
        newest,
        (key, value) ->
            value.isEmpty()
                || found.add(versioned(new Versions.Version(Keys.revisionOf(key), value))));
    return found;
  }

  /** Visits every entry of a kind as it is and as it was, by id and then newest first. */
  public void forEachVersion(EntryKind kind, Consumer<Entry> action) {
    state.forEach(
        Keys.entries(stream, version, kind),
        (key, value) -> {
          if (!value.isEmpty() && Keys.revisionOf(key) <= version.getRevision()) {
            action.accept(Protos.parse(Entry.parser(), value));
          }
        });
  }

  /** The same in this market and in each that an import replaced, with the revision of each. */
  public void forEachVersionEver(EntryKind kind, Consumer<Versioned> action) {
    withPredecessors()
        .forEach(
            market ->
                state.forEach(
                    Keys.entries(stream, market.version, kind),
                    (key, value) -> {
                      if (!value.isEmpty()) {
                        action.accept(versioned(new Versions.Version(Keys.revisionOf(key), value)));
                      }
                    }));
  }

  /**
   * When a stored placement was first said, and whether by an answer. Restoring changes neither.
   */
  public Origin originOf(Versioned placement) {
    return state
        .find(
            Keys.origin(stream, Entries.id(placement.entry()), placement.revision()),
            Origin.parser())
        .orElse(Origin.newBuilder().setRevision(placement.revision()).build());
  }

  public Deletions deletions() {
    return new Deletions(state, stream, version);
  }

  public Entry entryOrNone(EntryKind kind, String id) {
    return find(kind, id).map(Versioned::entry).orElse(Entry.getDefaultInstance());
  }

  /** Why the entry cannot be added, if a person would take its id for another entry's. */
  public Optional<String> clashOf(Entry entry) {
    EntryKind kind = Entries.kind(entry);
    String id = Entries.id(entry);
    if (Entries.borrowsItsId(entry) || find(kind, id).isPresent()) {
      return Optional.empty();
    }
    String idKey = Ids.key(id);
    String prefix = Keys.spellings(stream, version, kind, idKey);
    return Stream.concat(Stream.of(idKey), under(prefix).stream())
        .filter(
            other ->
                !other.equals(id) && Ids.key(other).equals(idKey) && find(kind, other).isPresent())
        .findFirst()
        .map(
            other ->
                "The id "
                    + Words.quote(id)
                    + " is that of the "
                    + Entries.describe(kind, other)
                    + ", apart from case and spacing. Change that one, or choose another id.");
  }

  /** The entries of a kind that pass the test, by position and then id. Only they are held. */
  List<Entry> matching(EntryKind kind, Predicate<Entry> test) {
    List<Entry> found = new ArrayList<>();
    List<Versioned> page = list(kind, "", PAGE);
    while (!page.isEmpty()) {
      page.stream().map(Versioned::entry).filter(test).forEach(found::add);
      page = list(kind, Entries.id(page.get(page.size() - 1).entry()), PAGE);
    }
    found.sort(Comparator.comparingInt(Entries::position));
    return found;
  }

  /** Up to {@code most} entries by id, after the given id. */
  public List<Versioned> list(EntryKind kind, String afterId, int most) {
    List<Versioned> found = new ArrayList<>();
    Versions.scan(
        state,
        Keys.entries(stream, version, kind),
        afterId,
        version.getRevision(),
        (id, stored) -> found.add(versioned(stored)) && found.size() < most);
    return found;
  }

  /** Visits the entries of a kind by id, and holds none. */
  public void forEach(EntryKind kind, Consumer<Entry> action) {
    Versions.scan(
        state,
        Keys.entries(stream, version, kind),
        "",
        version.getRevision(),
        (id, stored) -> {
          action.accept(versioned(stored).entry());
          return true;
        });
  }

  /** Of all entries of a kind, without reading them. */
  public Set<String> ids(EntryKind kind) {
    Set<String> ids = new HashSet<>();
    Versions.scan(
        state,
        Keys.entries(stream, version, kind),
        "",
        version.getRevision(),
        (id, stored) -> ids.add(id));
    return ids;
  }

  /** All entries of a kind, by position and then id. */
  public Stream<Versioned> inOrder(EntryKind kind) {
    return list(kind, "", Integer.MAX_VALUE).stream()
        .sorted(Comparator.comparingInt(stored -> Entries.position(stored.entry())));
  }

  public List<Entry> all(EntryKind kind) {
    return inOrder(kind).map(Versioned::entry).toList();
  }

  /** The whole market in its listed order, as it was given. */
  public MarketPart stored() {
    return Entries.toMarket(Entries.KINDS.stream().flatMap(kind -> all(kind).stream()).toList());
  }

  /** The same without proposals and the ids of withdrawn entries. */
  public MarketPart read() {
    MarketPart market = stored();
    boolean isAsImported =
        version.getRevision() == version.getGeneration()
            && !Pruning.hasProposals(market)
            && deletions().all().isEmpty();
    return isAsImported ? market : Pruning.of(market);
  }

  public Optional<Applicant> applicant(String id) {
    return find(EntryKind.ENTRY_KIND_APPLICANT, id).map(stored -> stored.entry().getApplicant());
  }

  /** The members of a team, in the listed order. None for an empty name. */
  public List<Versioned> team(String name) {
    return name.isEmpty()
        ? List.of()
        : under(Keys.members(stream, version, name)).stream()
            .flatMap(id -> find(EntryKind.ENTRY_KIND_APPLICANT, id).stream())
            .filter(
                member -> Ids.key(member.entry().getApplicant().getTeam()).equals(Ids.key(name)))
            .sorted(Comparator.comparingInt(member -> Entries.position(member.entry())))
            .toList();
  }

  /** The others in the applicant's team. */
  public List<Applicant> teammates(String applicant) {
    return team(applicant(applicant).map(Applicant::getTeam).orElse("")).stream()
        .map(member -> member.entry().getApplicant())
        .filter(member -> !member.getId().equals(applicant))
        .toList();
  }

  /** The ids of those whom the applicant's open invitations name, whatever the version. */
  public List<String> invitedBy(String applicant) {
    return under(Keys.invitedBy(stream, applicant));
  }

  public List<String> invitersOf(String applicant) {
    return under(Keys.invitersOf(stream, applicant));
  }

  private List<String> under(String prefix) {
    List<String> ids = new ArrayList<>();
    state.forEach(prefix, (key, value) -> ids.add(key.substring(prefix.length())));
    return ids;
  }

  /** It may be a proposal. */
  public Optional<Project> project(String id) {
    return find(EntryKind.ENTRY_KIND_PROJECT, id).map(stored -> stored.entry().getProject());
  }

  /** Whether people can choose the project, and be placed there. */
  public boolean isOnOffer(String project) {
    return project(project).filter(found -> !found.getProposed()).isPresent();
  }

  /** The entry, or what it was when it was withdrawn. */
  public Optional<Entry> lastKnown(EntryKind kind, String id) {
    return find(kind, id)
        .map(Versioned::entry)
        .or(() -> deletions().find(kind, id).map(Deletions.Deletion::entry));
  }

  /** What people call an entry, in quotes. */
  public String quoted(EntryKind kind, String id) {
    return Words.quote(lastKnown(kind, id).map(Entries::label).orElse(id));
  }

  private static Versioned versioned(Versions.Version stored) {
    return new Versioned(
        Protos.parse(Entry.parser(), stored.value()), Long.toString(stored.revision()));
  }

  /** What the entry names, and the one that is stored in its place does not. */
  public Stream<Entries.Reference> newlyNamedBy(Entry entry) {
    Set<Entries.Reference> held =
        Entries.references(entryOrNone(Entries.kind(entry), Entries.id(entry))).collect(toSet());
    return Entries.references(entry).filter(named -> !held.contains(named));
  }
}
