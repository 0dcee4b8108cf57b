package dev.cutoff.intake.console.coordinator.files;

import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.files.BadInput;
import dev.cutoff.files.Problem;
import dev.cutoff.files.read.ReadMarket;
import dev.cutoff.files.read.Reading;
import dev.cutoff.intake.app.rounds.MarketTransfers;
import dev.cutoff.intake.console.page.Done;
import dev.cutoff.intake.console.page.Draft;
import dev.cutoff.intake.console.page.Form;
import dev.cutoff.intake.console.page.Redirect;
import dev.cutoff.intake.console.page.Refusals;
import dev.cutoff.intake.console.page.RoundVisit;
import dev.cutoff.intake.console.page.Tab;
import dev.cutoff.intake.console.page.View;
import dev.cutoff.round.Refusal;
import dev.cutoff.v1.ExportMarketRequest;
import dev.cutoff.v1.ExportMarketResponse;
import dev.cutoff.v1.ImportMarketRequest;
import dev.cutoff.v1.ImportMarketResponse;
import dev.cutoff.v1.MarketPart;
import dev.cutoff.v1.MarketView;
import dev.cutoff.wire.Errors;
import dev.cutoff.wire.MarketChanges;
import dev.cutoff.wire.MarketDecoder;
import dev.cutoff.wire.MarketEncoder;
import dev.cutoff.wire.internal.MergeBase;
import dev.cutoff.wire.internal.RemarkMessages;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import jakarta.inject.Singleton;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Previews an upload, and stores it only once exactly that has been seen. */
@Singleton
final class Imports {
  private static final int LARGEST_PART = 4 << 20;

  private final MarketTransfers transfers;

  Imports(MarketTransfers transfers) {

    this.transfers = transfers;
  }

  HttpResponse<View> previewOrStore(RoundVisit in, Form form, WhileWaiting caller) {
    List<ExportMarketResponse> export = new ArrayList<>();
    transfers.export(
        in.caller(),
        ExportMarketRequest.newBuilder()
            .setParent(in.round().getName())
            .setView(MarketView.MARKET_VIEW_STORED)
            .build(),
        export::add);
    MergeBase current = MergeBase.of(export);
    Upload upload = Upload.in(form, current.hasMoney(), transfers.roomForFiles());
    Trial trial = trial(in, form, upload, current, caller);
    Trial.Plan plan = trial.plan();
    boolean confirmed = form.text("action").equals("import");
    // After a second tap there is nothing left to import.
    if (confirmed
        && plan != null
        && (plan.report().getChangeCount() == 0
            || (plan.digest().equals(form.text("seen")) && store(in, plan)))) {
      return Redirect.to(in.path(""), Done.IMPORTED);
    }
    return HttpResponse.<View>status(plan == null ? HttpStatus.BAD_REQUEST : HttpStatus.OK)
        .body(
            new PreviewPage(
                in.frame(Tab.FILES, "Check and import"),
                Draft.FRESH.over(form),
                upload.pack(),
                trial,
                confirmed));
  }

  /** For a form of the preview that is refused outright. Its files must not be lost. */
  static View refused(RoundVisit in, Draft draft) {
    return new PreviewPage(
        in.frame(Tab.FILES, "Check and import"),
        draft,
        draft.value("carried"),
        new Trial(Reading.NONE, faults(draft.problems()), null),
        false);
  }

  private static List<Problem> faults(List<Refusals.Problem> problems) {
    return problems.stream()
        .map(problem -> new Problem("The upload", 0, "", problem.text()))
        .toList();
  }

  private Trial trial(
      RoundVisit in, Form form, Upload upload, MergeBase current, WhileWaiting caller) {
    try {
      ReadMarket read = claimed(upload, caller, () -> upload.readOver(current));
      ImportMarketRequest.Builder request =
          RemarkMessages.told(request(in, form), read.notices(), read.lastingWarnings());
      List<MarketPart> parts = new ArrayList<>();
      if (upload.merges()) {
        MergeBase.narrow(request, upload.source(read.reading()), read.reading().sources());
        MarketChanges.between(current.spec(), read.spec()).inParts(parts::add);
      } else {
        MarketEncoder.inParts(read.spec(), parts::add);
      }
      ImportMarketResponse report =
          send(
              in,
              request.setPart(MarketDecoder.joined(parts)).clone().setValidateOnly(true).build());
      return new Trial(
          read.reading(),
          List.of(),
          new Trial.Plan(read, request.setMarketEtag(in.round().getMarketEtag()).build(), report));
    } catch (BadInput bad) {
      return new Trial(
          claimed(upload, caller, () -> upload.reading(current)), bad.problems(), null);
    } catch (StatusRuntimeException | Refusal refusal) {
      if (!Refusals.is(Status.Code.INVALID_ARGUMENT, refusal)) {
        throw refusal;
      }
      return new Trial(
          claimed(upload, caller, () -> upload.reading(current)),
          faults(Refusals.problems(refusal)),
          null);
    }
  }

  private <T> T claimed(Upload upload, WhileWaiting caller, Supplier<T> reader) {
    return transfers.reading(
        Math.min(upload.footprint(), transfers.roomForFiles()), () -> caller.get(reader));
  }

  /** As a download has it. */
  MarketSpec current(RoundVisit in) {
    return new MarketDecoder(
            transfers.export(
                in.caller(), in.round().getName(), MarketView.MARKET_VIEW_WITH_DECLINES))
        .market();
  }

  void dismiss(RoundVisit in, String warning) {
    if (!warning.isEmpty()) {
      send(
          in,
          MergeBase.narrow(
                  ImportMarketRequest.newBuilder().setParent(in.round().getName()), "", List.of())
              .addEndsWarnings(warning)
              .build());
    }
  }

  private ImportMarketResponse send(RoundVisit in, ImportMarketRequest request) {
    try (MarketTransfers.Import incoming = transfers.begin(in.caller(), request)) {
      return incoming.commit();
    }
  }

  /** False if someone edited the round in between. */
  private boolean store(RoundVisit in, Trial.Plan plan) {
    try {
      send(in, plan.request());
      return true;
    } catch (StatusRuntimeException | Refusal refusal) {
      if (!Refusals.is(Status.Code.ABORTED, refusal)) {
        throw refusal;
      }
      return false;
    }
  }

  /** Replaces the market with one that a program sends as gzipped, delimited parts in Base64. */
  void storePacked(RoundVisit in, Form form) {
    ImportMarketRequest.Builder first =
        request(in, form)
            .setMarketEtag(form.text("etag"))
            .addAllNotices(form.text("notices").lines().toList())
            .addAllWarnings(form.text("warnings").lines().toList());
    try (MarketTransfers.Import incoming = transfers.begin(in.caller(), first.build())) {
      unpack(form.text("market"), incoming::add);
      incoming.commit();
    }
  }

  private static ImportMarketRequest.Builder request(RoundVisit in, Form form) {
    return ImportMarketRequest.newBuilder()
        .setParent(in.round().getName())
        .setRequestId(form.text("request"));
  }

  /** Part by part, so that the import's own limit stops a field that unpacks to too much. */
  private static void unpack(String packed, Consumer<MarketPart> add) {
    try (InputStream bytes =
        new java.util.zip.GZIPInputStream(
            new ByteArrayInputStream(Base64.getDecoder().decode(packed)))) {
      MarketPart part;
      while ((part =
              MarketPart.parseDelimitedFrom(
                  com.google.common.io.ByteStreams.limit(bytes, LARGEST_PART)))
          != null) {
        add.accept(part);
      }
    } catch (IOException | IllegalArgumentException damaged) {
      throw Errors.invalid(
          "market", "The checked market did not arrive whole. Upload the files again.");
    }
  }
}
