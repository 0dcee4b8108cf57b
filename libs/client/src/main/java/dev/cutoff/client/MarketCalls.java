package dev.cutoff.client;

import com.google.common.collect.Streams;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.Table;
import dev.cutoff.v1.ExportMarketRequest;
import dev.cutoff.v1.ExportMarketResponse;
import dev.cutoff.v1.ImportMarketRequest;
import dev.cutoff.v1.ImportMarketResponse;
import dev.cutoff.v1.MarketPart;
import dev.cutoff.v1.MarketServiceGrpc;
import dev.cutoff.v1.MarketView;
import dev.cutoff.wire.Errors;
import dev.cutoff.wire.MarketChanges;
import dev.cutoff.wire.MarketDecoder;
import dev.cutoff.wire.MarketEncoder;
import dev.cutoff.wire.RoundName;
import dev.cutoff.wire.internal.RemarkMessages;
import io.grpc.Status;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;

/** Sends and fetches markets of any size. */
record MarketCalls(Connection connection) {

  String replaceMarket(
      RoundName round,
      MarketSpec market,
      String etag,
      List<String> notices,
      List<String> warnings) {
    ImportMarketRequest first = opening(round, etag, notices, warnings).build();
    ImportMarketResponse imported =
        connection.retrying(() -> importMarket(first, send -> MarketEncoder.inParts(market, send)));
    checkTaken(Table.PLACEMENTS, market.placements().size(), imported.getPlacements());
    checkTaken(Table.ROOMS, market.rooms().size(), imported.getRooms());
    checkTaken(Table.FUNDS, market.funds().size(), imported.getFunds());
    return imported.getMarketEtag();
  }

  private static void checkTaken(Table table, int sent, int taken) {
    if (taken != sent) {
      throw Errors.of(
          Status.Code.UNIMPLEMENTED,
          "This service is too old for "
              + table.plural()
              + ", and took the market without them. Upgrade it.");
    }
  }

  String mergeMarket(
      RoundName round,
      MarketChanges changes,
      String etag,
      List<String> notices,
      List<String> warnings) {
    ImportMarketRequest first = opening(round, etag, notices, warnings).setMerge(true).build();
    return connection.retrying(() -> importMarket(first, changes::inParts)).getMarketEtag();
  }

  MarketSnapshot exportMarket(RoundName round, String etag) {

    ExportMarketRequest request =
        ExportMarketRequest.newBuilder()
            .setParent(round.toString())
            .setView(MarketView.MARKET_VIEW_WITH_DECLINES)
            .build();
    List<MarketPart> parts =
        connection.retrying(
            () ->
                Streams.stream(markets().exportMarket(request))
                    .map(ExportMarketResponse::getPart)
                    .toList());
    MarketDecoder decoder = new MarketDecoder(MarketDecoder.joined(parts));
    // Sending an entry back without a field of a later release would wipe that field.
    if (!decoder.faults(market -> List.of()).isEmpty()) {
      throw Errors.of(
          Status.Code.UNIMPLEMENTED,
          "The market holds something that this release does not know. Upgrade it.");
    }
    return new MarketSnapshot(decoder.market(), etag);
  }

  ImportMarketResponse importMarket(
      ImportMarketRequest first, Consumer<Consumer<MarketPart>> source) {
    return Uploads.send(
        connection.calls,
        connection.credentials,
        MarketServiceGrpc.getImportMarketMethod(),
        send -> {
          send.accept(first);
          source.accept(
              part -> send.accept(ImportMarketRequest.newBuilder().setPart(part).build()));
        });
  }

  private static ImportMarketRequest.Builder opening(
      RoundName round, String etag, List<String> notices, List<String> warnings) {
    return RemarkMessages.told(ImportMarketRequest.newBuilder(), notices, warnings)
        .setParent(round.toString())
        .setMarketEtag(etag)
        .setRequestId(UUID.randomUUID().toString());
  }

  private MarketServiceGrpc.MarketServiceBlockingStub markets() {
    return connection.stub(MarketServiceGrpc::newBlockingStub);
  }
}
