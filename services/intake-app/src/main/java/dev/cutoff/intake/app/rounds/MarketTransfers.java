package dev.cutoff.intake.app.rounds;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.Empty;
import dev.cutoff.intake.app.Journal;
import dev.cutoff.intake.app.Quotas;
import dev.cutoff.intake.app.records.AccessRecords;
import dev.cutoff.round.command.Command;
import dev.cutoff.round.view.Access;
import dev.cutoff.round.view.Exports;
import dev.cutoff.round.view.RoundView;
import dev.cutoff.v1.AccessAction;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.ExportMarketRequest;
import dev.cutoff.v1.ExportMarketResponse;
import dev.cutoff.v1.ImportMarketRequest;
import dev.cutoff.v1.ImportMarketResponse;
import dev.cutoff.v1.MarketPart;
import dev.cutoff.v1.MarketView;
import dev.cutoff.v1.Remark;
import dev.cutoff.v1.Supervisor;
import dev.cutoff.wire.Errors;
import dev.cutoff.wire.MarketDecoder;
import dev.cutoff.wire.MarketEncoder;
import dev.cutoff.wire.Protos;
import dev.cutoff.wire.RoundName;
import dev.cutoff.wire.internal.RemarkMessages;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Whole markets, in and out. */
@Singleton
public final class MarketTransfers {
  private static final int MOST_NOTICE_TEXT = 64 << 10;

  private final Journal journal;
  private final Quotas quotas;
  private final AccessRecords records;

  MarketTransfers(Journal journal, Quotas quotas, AccessRecords records) {
    this.records = records;
    this.quotas = quotas;
    this.journal = journal;
  }

  /** Begins an import from its first message, or refuses it before the rest is sent. */
  public Import begin(Caller caller, ImportMarketRequest first) {
    RoundName round = RoundName.parse("parent", first.getParent());
    Access.requireCoordinator(caller, round);
    checkLength("notices", first.getNoticesList());
    checkLength("warnings", first.getWarningsList());
    checkLength("ends_warnings", first.getEndsWarningsList());
    checkLength("source", List.of(first.getSource()));
    if (first.getRemarksList().stream()
            .anyMatch(
                remark ->
                    remark.getSerializedSize() > 8 * RemarkMessages.text(remark).length() + 256)
        || first.getRemarksList().stream().mapToInt(Remark::getSerializedSize).sum()
            > 4 * MOST_NOTICE_TEXT) {
      throw Errors.invalid(
          "remarks", "They are too long. Send at most 256 KiB, and no more than their texts need.");
    }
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

  /** The most memory that files may take while they are read. */
  public long roomForFiles() {
    return quotas.largestFootprint();
  }

  /** Reads files once there is this much memory for it. */
  public <T> T reading(long bytes, Supplier<T> reader) {
    return quotas.holding(bytes, reader);
  }

  /** The market as it stands, in its listed order. */
  public MarketPart export(Caller caller, String parent, MarketView view) {
    return export(journal.readAsCoordinator(caller, RoundName.parse("parent", parent)), view);
  }

  private MarketPart export(RoundView round, MarketView view) {
    return quotas.holding(round.record().getFootprint(), () -> Exports.of(round, view));
  }

  /** Enters in the record of access that the market is leaving Cutoff. */
  public void noteExport(Caller caller, RoundName round) {
    records.note(
        caller,
        round.university(),
        AccessRecords.of(AccessAction.ACCESS_ACTION_MARKET_EXPORTED, round));
  }

  /** The market as the messages of a stream. */
  public void export(
      Caller caller, ExportMarketRequest request, Consumer<ExportMarketResponse> send) {
    RoundView round = journal.readAsReader(caller, RoundName.parse("parent", request.getParent()));
    if (request.getView() == MarketView.UNRECOGNIZED) {
      throw Errors.invalid(
          "view", "The view " + request.getViewValue() + " is unknown. Use one of MarketView.");
    }
    noteExport(caller, round.name());
    MarketEncoder.inParts(
        export(round, request.getView()),
        part ->
            send.accept(
                ExportMarketResponse.newBuilder()
                    .setPart(part)
                    .setView(request.getView())
                    .build()));
    if (request.getView() == MarketView.MARKET_VIEW_STORED) {
      send.accept(
          ExportMarketResponse.newBuilder()
              .setView(request.getView())
              .setHasMoney(round.hasMoney())
              .build());
      Protos.inBatches(
          Exports.formerNames(round).stream(),
          batch -> send.accept(ExportMarketResponse.newBuilder().addAllFormerNames(batch).build()));
    }
  }

  /** Gives a new round another's supervisors, projects, limits, rooms and funds. */
  void copyOffer(Caller caller, RoundView from, RoundName to, String requestId) {
    String copyId =
        requestId.isEmpty() ? "" : UUID.nameUUIDFromBytes(requestId.getBytes(UTF_8)).toString();
    if (journal.readOwnWrites(to).state().verdictOfRequest(caller, copyId).isPresent()) {
      return;
    }
    MarketPart.Builder offer =
        export(from, MarketView.MARKET_VIEW_UNSPECIFIED).toBuilder()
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
              first.getMerge() || first.hasUpdateMask()
                  ? journal.read(round).record().getMarketBytes()
                  : 0);
    }

    public void add(MarketPart part) {
      room.add(part);
      parts.add(part);
    }

    @Override
    public void close() {
      room.close();
    }

    public ImportMarketResponse commit() {
      MarketPart market = MarketDecoder.joined(parts);
      parts.clear();
      ImportMarketRequest whole = first.toBuilder().setPart(market).build();
      Journal.Done done =
          journal.decide(
              caller,
              round,
              new Command.Import(whole),
              first.getValidateOnly() ? Empty.getDefaultInstance() : whole);
      return done.report().toBuilder()
          .setMarketEtag(Long.toString(done.verdict().getMarket().getRevision()))
          .setPlacements(market.getPlacementsCount())
          .setRooms(market.getRoomsCount())
          .setFunds(market.getFundsCount())
          .build();
    }
  }
}
