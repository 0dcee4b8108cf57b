package dev.cutoff.intake.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cutoff.cache.v1.Verdict;
import dev.cutoff.core.spec.Fault;
import dev.cutoff.core.spec.MarketCheck;
import dev.cutoff.events.v1.Entry;
import dev.cutoff.events.v1.Event;
import dev.cutoff.events.v1.MarketImported;
import dev.cutoff.round.fold.Entries;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.ImportMarketRequest;
import dev.cutoff.v1.ImportMarketResponse;
import dev.cutoff.v1.MarketPart;
import dev.cutoff.v1.Supervisor;
import dev.cutoff.wire.Errors;
import dev.cutoff.wire.MarketDecoder;
import dev.cutoff.wire.RoundName;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;

/** Whole markets, in and out. */
@Singleton
public final class MarketTransfers {
  private static final int MOST_NOTICE_TEXT = 64 << 10;

  private final Journal journal;
  private final Quotas quotas;

  MarketTransfers(Journal journal, Quotas quotas) {
    this.quotas = quotas;
    this.journal = journal;
  }

  /** Begins an import from its first message, or refuses it before the rest is sent. */
  public Import begin(Caller caller, ImportMarketRequest first) {
    RoundName round = RoundName.parse("parent", first.getParent());
    Access.requireCoordinator(caller, round);
    checkLength("notices", first.getNoticesList());
    checkLength("warnings", first.getWarningsList());
    Import begun = new Import(caller, round, first);
    try {
      begun.add(first.getPart());
    } catch (RuntimeException refusal) {
      begun.close();
      throw refusal;
    }
    return begun;
  }

  private static void checkLength(String field, List<String> lines) {
    if (lines.stream().mapToInt(line -> line.length() + 1).sum() > MOST_NOTICE_TEXT) {
      throw Errors.invalid(field, "They are too long. Send at most 64 KiB.");
    }
  }

  /** The market as it stands, in its listed order. */
  public MarketPart export(Caller caller, String parent) {
    RoundName round = RoundName.parse("parent", parent);
    Access.requireCoordinator(caller, round);
    OpenRound open = journal.read(round);
    return quotas.holding(
        open.record().getFootprint(), () -> new StandIns(open.market()).fill(open.market().read()));
  }

  /** Gives a new round another's supervisors, projects and limits. */
  void copyOffer(Caller caller, OpenRound from, RoundName to, String requestId) {
    String copyId =
        requestId.isEmpty() ? "" : UUID.nameUUIDFromBytes(requestId.getBytes(UTF_8)).toString();
    if (journal.readOwnWrites(to).hasTaken(caller, copyId)) {
      return;
    }
    MarketPart.Builder offer =
        export(caller, from.name().toString()).toBuilder()
            .clearApplicants()
            .clearRankings()
            .clearPlacements();
    offer.getSupervisorsBuilderList().forEach(Supervisor.Builder::clearRanking);
    // As a merge, since the programmes that projects are open to have no applicants yet.
    ImportMarketRequest request =
        ImportMarketRequest.newBuilder()
            .setParent(to.toString())
            .setPart(offer)
            .setMerge(true)
            .setRequestId(copyId)
            .build();
    try (Import copy = begin(caller, request)) {
      copy.commit();
    }
  }

  /** An import being received. Nothing is stored until all of it has come and been checked. */
  public final class Import implements AutoCloseable {
    private final Caller caller;
    private final RoundName round;
    private final ImportMarketRequest first;
    private final Quotas.Reservation room;
    private final List<MarketPart> parts = new ArrayList<>();

    private Import(Caller caller, RoundName round, ImportMarketRequest first) {
      this.caller = caller;
      this.round = round;
      this.first = first;
      room =
          quotas.reserveForImport(
              round.university(),
              first.getMerge() ? journal.read(round).record().getMarketBytes() : 0);
    }

    public void add(MarketPart part) {
      room.add(part);
      parts.add(part);
    }

    @Override
    public void close() {
      room.close();
    }

    private void checkMerge(List<Entry> entries) {
      OpenRound open = journal.read(round);
      quotas.checkGrowth(open, entries);
      entries.stream()
          .flatMap(entry -> open.market().clashOf(entry).stream())
          .findFirst()
          .ifPresent(
              clash -> {
                throw Errors.invalid("part", clash);
              });
    }

    public ImportMarketResponse commit() {
      MarketPart market = MarketDecoder.joined(parts);
      parts.clear();
      // Only the fold knows which entries a merge will find.
      List<Fault> faults =
          new MarketDecoder(market)
              .faults(first.getMerge() ? MarketCheck::ofEntries : MarketCheck::of);
      if (!faults.isEmpty()) {
        throw Errors.invalid(faults, Fault::path);
      }
      if (first.getMerge()) {
        checkMerge(Entries.of(market));
      }
      MarketImported imported =
          MarketImported.newBuilder()
              .setMarket(market)
              .setMerge(first.getMerge())
              .setMarketEtag(first.getMarketEtag())
              .addAllNotices(first.getNoticesList())
              .addAllWarnings(first.getWarningsList())
              .build();
      Verdict verdict =
          journal.change(
              caller,
              round,
              Event.newBuilder().setMarketImported(imported).setDistinctIds(first.getMerge()),
              first.toBuilder().setPart(market).build());
      return ImportMarketResponse.newBuilder()
          .setMarketEtag(Long.toString(verdict.getMarket().getRevision()))
          .setPlacements(market.getPlacementsCount())
          .build();
    }
  }
}
