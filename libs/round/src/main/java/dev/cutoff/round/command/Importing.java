package dev.cutoff.round.command;

import static java.util.stream.Collectors.toSet;

import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import dev.cutoff.core.spec.Fault;
import dev.cutoff.core.spec.MarketCheck;
import dev.cutoff.core.spec.Words;
import dev.cutoff.events.v1.Entry;
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.events.v1.Event;
import dev.cutoff.events.v1.MarketImported;
import dev.cutoff.round.Refusal;
import dev.cutoff.round.fold.Deletions;
import dev.cutoff.round.fold.Entries;
import dev.cutoff.round.fold.MarketState;
import dev.cutoff.round.view.Placements;
import dev.cutoff.round.view.RoundView;
import dev.cutoff.round.view.Standing;
import dev.cutoff.v1.Applicant;
import dev.cutoff.v1.ImportMarketRequest;
import dev.cutoff.v1.MarketPart;
import dev.cutoff.v1.Placement;
import dev.cutoff.v1.Project;
import dev.cutoff.v1.Share;
import dev.cutoff.wire.MarketDecoder;
import dev.cutoff.wire.RunMessages;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Decides an import. In a round with stages or offers, and whenever it is narrow, it leaves alone
 * what its sender could not know of: withdrawals, answers, and the hidden items of lists.
 */
final class Importing {
  private final RoundView round;
  private final ImportMarketRequest request;
  private final MarketState market;
  private final Absences absences;
  private final OldNews oldNews;
  private final boolean isNarrow;
  private final boolean merges;
  private final List<String> kept = new ArrayList<>();

  Importing(RoundView round, ImportMarketRequest request) {
    this.round = round;
    this.request = request;
    market = round.market();
    absences = new Absences(market);
    oldNews = new OldNews(round, request.getSource(), absences);
    isNarrow = request.getUpdateMask().getPathsCount() > 0;
    merges = request.getMerge() || isNarrow;
  }

  Decision decide() {
    boolean isCareful = isNarrow || round.isGuarded();
    MarketPart given = checked();
    MarketPart taken =
        isCareful
            ? Entries.toMarket(
                Entries.of(given).stream().flatMap(entry -> taken(entry).stream()).toList())
            : given;
    if (isCareful && !merges) {
      taken = withIdlePins(taken);
    }
    if (!request.getMarketEtag().isEmpty() && !request.getMarketEtag().equals(round.marketEtag())) {
      throw Refusal.stale("market");
    }
    if (!request.getSource().isEmpty() && !absences.allWithdrawn().isEmpty()) {
      // Files are read into the stored market, so a row that changes nothing in a withdrawn entry
      // never comes here.
      kept.add(
          "Whatever the files say, these stay withdrawn until they are restored: "
              + Words.list(
                  absences.allWithdrawn().stream()
                      .map(gone -> Words.quote(Entries.label(gone.entry())))
                      .toList())
              + ".");
    }
    ImportReport report = new ImportReport(round, merges, kept);
    if (request.getValidateOnly()) {
      return new Decision(Optional.empty(), report.ofDryRun(taken));
    }
    MarketImported.Builder imported =
        MarketImported.newBuilder()
            .setMarket(taken)
            .setMerge(merges)
            .setMarketEtag(request.getMarketEtag())
            .addAllNotices(request.getNoticesList())
            .addAllWarnings(request.getWarningsList())
            .addAllRemarks(request.getRemarksList())
            .setSource(request.getSource())
            .addAllEndedWarnings(
                round.record().getImportWarningsList().stream()
                    .filter(
                        warning ->
                            merges
                                && !request.getWarningsList().contains(warning)
                                && request.getEndsWarningsList().stream()
                                    .anyMatch(warning::startsWith))
                    .toList());
    if (isCareful && merges) {
      imported.setKeepsWithdrawn(true).setReadAt(market.revision());
    } else if (isCareful) {
      imported.setKeepsWithdrawn(true).setMarketEtag(round.marketEtag());
    }
    boolean changesNothing =
        isNarrow
            && taken.equals(MarketPart.getDefaultInstance())
            && imported.getEndedWarningsCount() == 0
            && round.record().getImportWarningsList().containsAll(request.getWarningsList());
    return new Decision(
        changesNothing
            ? Optional.empty()
            : Optional.of(
                Event.newBuilder().setMarketImported(imported).setDistinctIds(merges).build()),
        report.ofImport());
  }

  /** An export leaves out a pin that is out of force, so its absence says nothing. */
  private MarketPart withIdlePins(MarketPart whole) {
    Set<String> unpinned =
        whole.getApplicantsList().stream()
            .map(Applicant::getId)
            .collect(Collectors.toCollection(HashSet::new));
    whole.getPlacementsList().forEach(pin -> unpinned.remove(pin.getApplicant()));
    Set<String> projects = whole.getProjectsList().stream().map(Project::getId).collect(toSet());
    return whole.toBuilder()
        .addAllPlacements(
            new Placements(round)
                .idlePins().stream()
                    .map(Standing.Pin::placement)
                    .filter(
                        pin ->
                            unpinned.contains(pin.getApplicant())
                                && (projects.contains(pin.getProject())
                                    || absences.isWithdrawn(
                                        EntryKind.ENTRY_KIND_PROJECT, pin.getProject())))
                    .toList())
        .build();
  }

  /** The entries that were sent, in their order, each whole. */
  private MarketPart checked() {
    if (!isNarrow && !request.getSource().isEmpty()) {
      throw Refusal.invalid(
          "source", "It counts only in a narrow import. Set update_mask, or leave it out.");
    }
    ImportMask mask = new ImportMask(request.getUpdateMask());
    MarketPart given =
        !isNarrow
            ? request.getPart()
            : Entries.toMarket(
                Entries.of(request.getPart()).stream()
                    .map(
                        entry ->
                            mask.patched(
                                market
                                    .lastKnown(Entries.kind(entry), Entries.id(entry))
                                    .filter(known -> isOwnEntry(known) || isStored(known))
                                    .orElse(Entry.getDefaultInstance()),
                                entry))
                    .map(
                        entry ->
                            entry.hasSupervisor()
                                ? Entries.holding(
                                    EditRules.withDefaults(round.plan(), entry.getSupervisor()))
                                : entry)
                    .toList());
    List<Fault> faults =
        new MarketDecoder(given).faults(merges ? MarketCheck::ofEntries : MarketCheck::of);
    if (!faults.isEmpty()) {
      throw Refusal.invalid(faults, Fault::path);
    }
    if (merges) {
      checkIds(Entries.of(given));
    }
    return given;
  }

  /** The fold checks these again, since only it knows what a merge will find. */
  private void checkIds(List<Entry> entries) {
    entries.stream()
        .flatMap(entry -> market.clashOf(entry).stream())
        .findFirst()
        .ifPresent(
            clash -> {
              throw Refusal.invalid("part", clash);
            });
    if (!request.getValidateOnly()) {
      return;
    }
    Set<String> known =
        entries.stream()
            .map(entry -> Entries.kind(entry) + Entries.id(entry))
            .collect(Collectors.toCollection(HashSet::new));
    boolean mayBeWithdrawn = isNarrow || round.isGuarded();
    for (Entry entry : entries) {
      market
          .newlyNamedBy(entry)
          .filter(named -> known.add(named.kind() + named.id()))
          .filter(
              named ->
                  market.find(named.kind(), named.id()).isEmpty()
                      && !(mayBeWithdrawn && absences.isWithdrawn(named.kind(), named.id())))
          .findFirst()
          .ifPresent(
              named -> {
                throw Refusal.invalid(
                    "part",
                    "There is no "
                        + Entries.describe(named.kind(), named.id())
                        + ", which the "
                        + Entries.describe(Entries.kind(entry), Entries.id(entry))
                        + " names. Create it first, or remove it there.");
              });
    }
  }

  /** What is to be stored for one entry, if anything. */
  private Optional<Entry> taken(Entry given) {
    EntryKind kind = Entries.kind(given);
    String id = Entries.id(given);
    EntryKind owner =
        given.hasRanking()
            ? EntryKind.ENTRY_KIND_PROJECT
            : given.hasPlacement() ? EntryKind.ENTRY_KIND_APPLICANT : kind;
    Optional<Deletions.Deletion> gone = absences.withdrawn(owner, id);
    if (gone.isPresent()) {
      if (owner == kind) {
        kept.add(
            "The "
                + Entries.describe(kind, Entries.label(gone.get().entry()))
                + " has left or was withdrawn, and stays so. Restore them to undo that.");
      }
      return Optional.empty();
    }
    if (given.hasPlacement() && echoesAnAnswer(given.getPlacement())) {
      return Optional.empty();
    }
    checkHasASupervisor(given);
    Entry stored = isStored(given) ? market.entryOrNone(kind, id) : Entry.getDefaultInstance();
    Entry wanted =
        Weave.of(
            stored,
            request.getSource().isEmpty() ? given : withoutOldNews(stored, given),
            merges ? absences::isHidden : absences::isWithdrawn);
    boolean isNoNews =
        isStored(given)
            ? Meaning.same(Entries.resource(stored, kind), Entries.resource(wanted, kind))
            : !request.getSource().isEmpty() && oldNews.wasWithdrawn(given);
    if (isNoNews && !isStored(given)) {
      kept.add(
          "The "
              + RunMessages.word(kind)
              + " of "
              + market.quoted(owner, id)
              + " was withdrawn, and stays so.");
    }
    return isNoNews && isNarrow ? Optional.empty() : Optional.of(wanted);
  }

  private Entry withoutOldNews(Entry stored, Entry given) {
    if (!isStored(given)) {
      return given;
    }
    EntryKind kind = Entries.kind(given);
    Message.Builder news = Entries.resource(given, kind).toBuilder();
    List<FieldDescriptor> old = oldNews.in(stored, given);
    old.forEach(field -> Masks.copy(field, Entries.resource(stored, kind), news));
    if (!old.isEmpty()) {
      kept.add(
          "The "
              + Entries.describe(kind, Entries.label(stored))
              + " has been changed since this data was made. Kept as it is now: "
              + Words.list(
                  old.stream()
                      .map(field -> field.getName().replace("display_", "").replace('_', ' '))
                      .toList())
              + ".");
    }
    return Entries.holding(news.build());
  }

  /**
   * An export shows what answers come to. Sent back, that must not become a pin that outlasts them.
   */
  private boolean echoesAnAnswer(Placement placement) {
    Standing standing = round.facts().of(placement.getApplicant());
    if (standing.pin().filter(pin -> Standing.agree(pin.placement(), placement)).isPresent()) {
      return false;
    }
    return new Placements(round)
            .of(placement.getApplicant())
            .filter(
                derived ->
                    derived.ground() == Standing.Ground.ANSWER
                        && Standing.agree(derived.placement(), placement))
            .isPresent()
        || (!request.getSource().isEmpty() && standing.hasEverSaid(placement));
  }

  private void checkHasASupervisor(Entry given) {
    List<Share> team = given.getProject().getSupervisorsList();
    if (!team.isEmpty()
        && team.stream()
            .allMatch(
                share ->
                    absences
                        .withdrawn(EntryKind.ENTRY_KIND_SUPERVISOR, share.getSupervisor())
                        .isPresent())) {
      throw Refusal.invalid(
          "part",
          "The project "
              + Words.quote(Entries.label(given))
              + " has only the supervisor "
              + market.quoted(EntryKind.ENTRY_KIND_SUPERVISOR, team.get(0).getSupervisor())
              + ", who has been withdrawn. Restore them, or name another.");
    }
  }

  private static boolean isOwnEntry(Entry entry) {
    return entry.hasApplicant() || entry.hasProject() || entry.hasSupervisor();
  }

  /** A placement that an answer of format 2 wrote does not count. */
  private boolean isStored(Entry entry) {
    return entry.hasPlacement()
        ? round.facts().of(Entries.id(entry)).pin().isPresent()
        : market.find(Entries.kind(entry), Entries.id(entry)).isPresent();
  }
}
