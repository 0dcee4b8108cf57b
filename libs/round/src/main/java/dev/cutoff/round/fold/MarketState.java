package dev.cutoff.round.fold;

import static java.util.stream.Collectors.toSet;

import com.google.protobuf.ByteString;
import dev.cutoff.cache.v1.MarketVersion;
import dev.cutoff.core.spec.Ids;
import dev.cutoff.core.spec.Words;
import dev.cutoff.events.v1.Entry;
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.round.log.StreamKey;
import dev.cutoff.v1.Applicant;
import dev.cutoff.v1.Choice;
import dev.cutoff.v1.Limit;
import dev.cutoff.v1.LimitTerm;
import dev.cutoff.v1.MarketPart;
import dev.cutoff.v1.Project;
import dev.cutoff.v1.RankedApplicant;
import dev.cutoff.v1.Ranking;
import dev.cutoff.v1.SharedRanking;
import dev.cutoff.v1.Supervisor;
import dev.cutoff.wire.Protos;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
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
  public record Versioned(Entry entry, String etag) {}

  public Optional<Versioned> find(EntryKind kind, String id) {
    List<Versioned> newest = new ArrayList<>(1);
    state.scan(
        Keys.entries(stream, version, kind) + id + Keys.ID_END,
        Keys.entry(stream, version, kind, id),
        (key, value) -> {
          if (!value.isEmpty()) {
            newest.add(versioned(key, value));
          }
          return false;
        });
    return newest.stream().findFirst();
  }

  public Deletions deletions() {
    return new Deletions(state, stream, version);
  }

  Entry entryOrNone(EntryKind kind, String id) {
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
    List<String> spellings = new ArrayList<>(List.of(idKey));
    state.forEach(prefix, (key, value) -> spellings.add(key.substring(prefix.length())));
    return spellings.stream()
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
    String prefix = Keys.entries(stream, version, kind);
    List<Versioned> found = new ArrayList<>();
    String[] lastId = {afterId};
    state.scan(
        prefix,
        prefix + afterId,
        (key, value) -> {
          String id = key.substring(prefix.length(), key.lastIndexOf(Keys.ID_END));
          if (!id.equals(lastId[0]) && Keys.revisionOfEntry(key) <= version.getRevision()) {
            lastId[0] = id;
            if (!value.isEmpty()) {
              found.add(versioned(key, value));
            }
          }
          return found.size() < most;
        });
    return found;
  }

  /** All entries of a kind, by position and then id. */
  public Stream<Versioned> inOrder(EntryKind kind) {
    return list(kind, "", Integer.MAX_VALUE).stream()
        .sorted(Comparator.comparingInt(stored -> Entries.position(stored.entry())));
  }

  List<Entry> all(EntryKind kind) {
    return inOrder(kind).map(Versioned::entry).toList();
  }

  /** The whole market in its listed order, without proposals and the ids of deleted entries. */
  public MarketPart read() {
    MarketPart market =
        Entries.toMarket(Entries.KINDS.stream().flatMap(kind -> all(kind).stream()).toList());
    if (market.getProjectsList().stream().anyMatch(Project::getProposed)) {
      return withoutDeletedIds(withoutProposals(market));
    }
    return version.getRevision() == version.getGeneration() ? market : withoutDeletedIds(market);
  }

  private static MarketPart withoutProposals(MarketPart market) {
    Set<String> proposed =
        market.getProjectsList().stream()
            .filter(Project::getProposed)
            .map(Project::getId)
            .collect(toSet());
    return market.toBuilder()
        .clearProjects()
        .addAllProjects(
            market.getProjectsList().stream().filter(project -> !project.getProposed()).toList())
        .clearRankings()
        .addAllRankings(
            market.getRankingsList().stream()
                .filter(ranking -> !proposed.contains(ranking.getProject()))
                .toList())
        .build();
  }

  private static MarketPart withoutDeletedIds(MarketPart market) {
    Set<String> projects = market.getProjectsList().stream().map(Project::getId).collect(toSet());
    Set<String> applicants =
        market.getApplicantsList().stream().map(Applicant::getId).collect(toSet());
    MarketPart.Builder kept = market.toBuilder();
    for (Applicant.Builder applicant : kept.getApplicantsBuilderList()) {
      List<Choice> choices =
          keep(
              applicant.getChoicesList(),
              choice -> projects.contains(choice.getProject()),
              (choice, rank) ->
                  choice.getRank() == 0 ? choice.toBuilder().setRank(rank).build() : choice);
      applicant.clearChoices().addAllChoices(choices);
    }
    for (Ranking.Builder ranking : kept.getRankingsBuilderList()) {
      List<RankedApplicant> ranked = present(ranking.getApplicantsList(), applicants);
      List<String> refused =
          ranking.getRefusedList().stream().filter(applicants::contains).toList();
      ranking.clearApplicants().addAllApplicants(ranked).clearRefused().addAllRefused(refused);
    }
    for (Supervisor.Builder supervisor : kept.getSupervisorsBuilderList()) {
      if (supervisor.hasRanking()) {
        SharedRanking ranking = supervisor.getRanking();
        supervisor.setRanking(
            SharedRanking.newBuilder()
                .addAllApplicants(present(ranking.getApplicantsList(), applicants))
                .addAllRefused(
                    ranking.getRefusedList().stream().filter(applicants::contains).toList()));
      }
    }
    for (Limit.Builder limit : kept.getLimitsBuilderList()) {
      List<LimitTerm> terms =
          limit.getProjectsList().stream()
              .filter(term -> projects.contains(term.getProject()))
              .toList();
      limit.clearProjects().addAllProjects(terms);
    }
    return kept.build();
  }

  private static List<RankedApplicant> present(
      List<RankedApplicant> ranked, Set<String> applicants) {
    return keep(
        ranked,
        item -> applicants.contains(item.getApplicant()),
        (item, rank) -> item.getRank() == 0 ? item.toBuilder().setRank(rank).build() : item);
  }

  /** Dropping an item shifts the rest, so ranks that were implied by position are written out. */
  private static <T> List<T> keep(
      List<T> items, Predicate<T> exists, BiFunction<T, Integer, T> withImpliedRank) {
    if (items.stream().allMatch(exists)) {
      return List.copyOf(items);
    }
    return IntStream.range(0, items.size())
        .filter(index -> exists.test(items.get(index)))
        .mapToObj(index -> withImpliedRank.apply(items.get(index), index + 1))
        .toList();
  }

  private static Versioned versioned(String key, ByteString value) {
    return new Versioned(
        Protos.parse(Entry.parser(), value), Long.toString(Keys.revisionOfEntry(key)));
  }
}
