package dev.cutoff.cli.rounds;

import com.google.common.collect.Lists;
import dev.cutoff.cli.command.Exit;
import dev.cutoff.cli.command.ResourceId;
import dev.cutoff.cli.command.Subcommand;
import dev.cutoff.cli.markets.FileFlags;
import dev.cutoff.client.CutoffClient;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.Words;
import dev.cutoff.files.read.ReadMarket;
import dev.cutoff.v1.EntryChange;
import dev.cutoff.v1.ExportMarketRequest;
import dev.cutoff.v1.ImportMarketRequest;
import dev.cutoff.v1.ImportMarketResponse;
import dev.cutoff.v1.ListDeletedEntriesRequest;
import dev.cutoff.v1.MarketPart;
import dev.cutoff.v1.MarketView;
import dev.cutoff.v1.Round;
import dev.cutoff.v1.RoundStage;
import dev.cutoff.wire.Errors;
import dev.cutoff.wire.MarketChanges;
import dev.cutoff.wire.MarketEncoder;
import dev.cutoff.wire.RoundName;
import dev.cutoff.wire.RunMessages;
import dev.cutoff.wire.internal.ChangeMessages;
import dev.cutoff.wire.internal.EntryName;
import dev.cutoff.wire.internal.MergeBase;
import dev.cutoff.wire.internal.RemarkMessages;
import io.grpc.Status;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code import}: files into a round. */
@Command(
    name = "import",
    description =
        "Replaces a round's market with these files, or merges them into it. It starts no run.")
public final class ImportCommand extends Subcommand {
  private static final int MOST_TRIES = 10;
  private static final int MOST_LISTED = 50;

  @Parameters(
      paramLabel = "MARKET",
      description = "A folder or a workbook; with --merge, also one table.")
  private Path market = Path.of("");

  @Option(
      names = "--round",
      paramLabel = "NAME",
      required = true,
      converter = ResourceId.class,
      description = "The round's id. It is opened if need be.")
  private String round = "";

  @Option(
      names = "--merge",
      description = "Keeps whatever the files lack or leave empty. They may hold just some tables.")
  private boolean merge;

  @Option(
      names = "--overwrite",
      description =
          "With --merge: also puts back values that have been changed since the files were made.")
  private boolean overwrite;

  @Option(names = "--dry-run", description = "Says what would change, and changes nothing.")
  private boolean dryRun;

  @Mixin private ServerFlags server = new ServerFlags();
  @Mixin private FileFlags files = new FileFlags();

  @Override
  public Integer call() {
    server.check(this);
    if (overwrite && !merge) {
      throw misuse("--overwrite is for a merge. Add --merge, or leave it out.");
    }
    ReadMarket whole = merge ? null : files.read(market, this);
    try (CutoffClient client = server.connect(this)) {
      RoundName name = client.round(round);
      for (int tries = 0; tries < MOST_TRIES; tries++) {
        String etag =
            Errors.unless(Status.Code.NOT_FOUND, () -> client.getRound(name).getMarketEtag())
                .orElse(null);
        MergeBase base =
            etag == null ? new MergeBase(MarketSpec.EMPTY, Map.of(), false) : stored(client, name);
        boolean reusesIds = merge && etag != null && hasIdsToReuse(client, name);
        if (reusesIds) {
          base =
              new MergeBase(client.exportMarket(name).spec(), base.formerNames(), base.hasMoney());
        }
        ReadMarket read = whole != null ? whole : files.readInto(base, market, this);
        if (etag == null && !dryRun) {
          // Only now, so that faulty files leave no empty round behind.
          client.openRound(round);
          continue;
        }
        ImportMarketResponse report =
            etag == null
                ? ChangeMessages.encode(
                        name,
                        MarketChanges.between(base.spec(), read.spec()),
                        MarketChanges.Change::label)
                    .build()
                : send(
                    client,
                    request(name, etag, read, reusesIds),
                    merge
                        ? MarketChanges.between(base.spec(), read.spec())::inParts
                        : parts -> MarketEncoder.inParts(read.spec(), parts));
        if (report != null) {
          report(read, report);
          return Exit.DONE;
        }
      }
      throw Errors.of(
          Status.Code.ABORTED,
          "Others keep changing the round, so nothing was imported. Try again.");
    }
  }

  /** In a round with neither stages nor offers, scripts rely on merging a deleted id back in. */
  private static boolean hasIdsToReuse(CutoffClient client, RoundName name) {
    Round round = client.getRound(name);
    ListDeletedEntriesRequest deleted =
        ListDeletedEntriesRequest.newBuilder().setParent(name.toString()).setPageSize(1).build();
    return round.getStage() == RoundStage.ROUND_STAGE_UNSPECIFIED
        && !round.hasOffers()
        && client.retrying(() -> client.markets().listDeletedEntries(deleted)).getEntriesCount()
            > 0;
  }

  private static MergeBase stored(CutoffClient client, RoundName name) {
    ExportMarketRequest request =
        ExportMarketRequest.newBuilder()
            .setParent(name.toString())
            .setView(MarketView.MARKET_VIEW_STORED)
            .build();
    return MergeBase.of(
        client.retrying(() -> Lists.newArrayList(client.markets().exportMarket(request))));
  }

  private ImportMarketRequest request(
      RoundName name, String etag, ReadMarket read, boolean reusesIds) {
    ImportMarketRequest.Builder request =
        RemarkMessages.told(
                ImportMarketRequest.newBuilder(),
                read.notices(),
                merge ? read.lastingWarnings() : read.warnings())
            .setParent(name.toString())
            .setMarketEtag(etag)
            .setRequestId(UUID.randomUUID().toString());
    return (merge && !reusesIds
            ? MergeBase.narrow(
                request, overwrite ? "" : read.reading().fingerprint(), read.reading().sources())
            : request.setMerge(merge))
        .build();
  }

  /** What it changes; or null if someone changed the market after it was read. */
  private @Nullable ImportMarketResponse send(
      CutoffClient client, ImportMarketRequest request, Consumer<Consumer<MarketPart>> parts) {
    return Errors.unless(
            Status.Code.ABORTED,
            () -> {
              ImportMarketResponse report =
                  client.retrying(
                      () ->
                          client.importMarket(
                              request.toBuilder().setValidateOnly(true).build(), parts));
              if (!dryRun) {
                client.retrying(() -> client.importMarket(request, parts));
              }
              return report;
            })
        .orElse(null);
  }

  private void report(ReadMarket read, ImportMarketResponse report) {
    if (merge) {
      notices(read.notices());
    }
    out().println(report.getSummary());
    List<EntryChange> listed =
        Stream.concat(
                report.getChangesList().stream()
                    .filter(change -> change.getKind() == EntryChange.Kind.KIND_ADDED)
                    .limit(MOST_LISTED),
                report.getChangesList().stream()
                    .filter(change -> change.getKind() != EntryChange.Kind.KIND_ADDED)
                    .sorted(Comparator.comparing(EntryChange::getKind)))
            .toList();
    listed.forEach(change -> out().println(line(change)));
    if (listed.size() < report.getChangeCount()) {
      out()
          .println(
              "  and "
                  + (report.getChangeCount() - listed.size())
                  + (report.getChangesCount() == report.getChangeCount()
                      ? " more added"
                      : " more"));
    }
    report.getKeptList().forEach(this::notice);
    out()
        .println(
            dryRun
                ? "This was a dry run: the round is as it was."
                : "The round " + round + " is up to date.");
    warnings(read.warnings());
    warnings(report.getWarningsList());
  }

  private static String line(EntryChange change) {
    EntryName entry = EntryName.parse("name", change.getName());
    return "  "
        + RunMessages.word(change.getKind())
        + " "
        + entry.table().singular()
        + " "
        + entry.id()
        + (change.getLabel().equals(entry.id()) ? "" : " " + Words.quote(change.getLabel()))
        + (change.getDetailsCount() == 0 ? "" : ": " + String.join("; ", change.getDetailsList()));
  }
}
