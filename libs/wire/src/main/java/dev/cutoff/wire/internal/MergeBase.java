package dev.cutoff.wire.internal;

import com.google.protobuf.FieldMask;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.Table;
import dev.cutoff.v1.ExportMarketResponse;
import dev.cutoff.v1.FormerName;
import dev.cutoff.v1.ImportMarketRequest;
import dev.cutoff.v1.MarketView;
import dev.cutoff.wire.Errors;
import dev.cutoff.wire.MarketDecoder;
import io.grpc.Status;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A round's market as files are read into it: with proposals, what was withdrawn, and former names.
 *
 * @param formerNames by table and id
 */
public record MergeBase(
    MarketSpec spec, Map<Table, Map<String, List<String>>> formerNames, boolean hasMoney) {
  /** From a whole export of {@code MARKET_VIEW_STORED}. */
  public static MergeBase of(List<ExportMarketResponse> export) {
    MarketDecoder decoder =
        new MarketDecoder(
            MarketDecoder.joined(export.stream().map(ExportMarketResponse::getPart).toList()));
    // An older service would take a dry run for an import, and a newer one's fields would be wiped.
    if (export.stream().noneMatch(message -> message.getView() == MarketView.MARKET_VIEW_STORED)
        || !decoder.faults(market -> List.of()).isEmpty()) {
      throw Errors.of(
          Status.Code.UNIMPLEMENTED,
          "The service is of another release, and cannot take this import. Upgrade the older of the"
              + " two.");
    }
    Map<Table, Map<String, List<String>>> names = new EnumMap<>(Table.class);
    for (FormerName former :
        export.stream().flatMap(message -> message.getFormerNamesList().stream()).toList()) {
      EntryName entry = EntryName.parse("entry", former.getEntry());
      names
          .computeIfAbsent(entry.table(), first -> new HashMap<>())
          .computeIfAbsent(entry.id(), first -> new ArrayList<>())
          .add(former.getText());
    }
    return new MergeBase(
        decoder.market(), names, export.stream().anyMatch(ExportMarketResponse::getHasMoney));
  }

  /**
   * Makes a request set just what its entries change.
   *
   * @param files as warnings name them; earlier warnings of these end
   */
  public static ImportMarketRequest.Builder narrow(
      ImportMarketRequest.Builder request, String source, List<String> files) {
    files.forEach(file -> request.addEndsWarnings(file + ":").addEndsWarnings(file + ","));
    return request.setUpdateMask(FieldMask.newBuilder().addPaths("*")).setSource(source);
  }
}
