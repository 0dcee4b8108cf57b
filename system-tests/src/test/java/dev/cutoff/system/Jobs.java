package dev.cutoff.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.google.protobuf.FieldMask;
import dev.cutoff.client.CutoffClient;
import dev.cutoff.core.funding.Funding;
import dev.cutoff.core.generate.Generator;
import dev.cutoff.core.generate.Recipe;
import dev.cutoff.core.market.FreezeOptions;
import dev.cutoff.core.market.Frozen;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.outcome.Goal;
import dev.cutoff.core.outcome.Outcome;
import dev.cutoff.core.outcome.RunOptions;
import dev.cutoff.core.round.Pass;
import dev.cutoff.core.round.Settled;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.files.ReadOptions;
import dev.cutoff.files.read.MarketReader;
import dev.cutoff.search.Search;
import dev.cutoff.search.SearchObserver;
import dev.cutoff.search.SearchResult;
import dev.cutoff.v1.ExportMarketRequest;
import dev.cutoff.v1.MarketPart;
import dev.cutoff.v1.RoundChange;
import dev.cutoff.v1.Run;
import dev.cutoff.v1.RunState;
import dev.cutoff.v1.WatchChangesRequest;
import dev.cutoff.v1.WatchChangesResponse;
import dev.cutoff.wire.MarketDecoder;
import dev.cutoff.wire.MarketEncoder;
import dev.cutoff.wire.RoundName;
import dev.cutoff.wire.StoredResults;
import io.grpc.Context;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** The steps and checks that many tests share. */
public final class Jobs {
  private Jobs() {}

  public static MarketSpec summer() {
    return MarketReader.read(Site.SUMMER, ReadOptions.DEFAULT).spec();
  }

  public static MarketSpec generated(Recipe.Kind kind, int applicants, long seed) {
    return Generator.generate(Recipe.of(kind, applicants, seed));
  }

  public static RunOptions options(Goal goal) {
    return new RunOptions(goal, Duration.ofMinutes(10), FreezeOptions.DEFAULT);
  }

  public static RoundName roundWith(CutoffClient client, MarketSpec market) {
    RoundName round = client.openRound(Site.newId());
    client.importMarket(round, market);
    return round;
  }

  public static Run finish(CutoffClient client, RoundName round, RunOptions options) {
    return client.awaitEnd(client.startRun(round, "", options).getName(), progress -> {});
  }

  public static Run finish(CutoffClient client, RoundName round, Goal goal) {
    return finish(client, round, options(goal));
  }

  public static Run finish(CutoffClient client, RoundName round) {
    return finish(client, round, Goal.CUTOFF);
  }

  /** The run's outcome must be what the libraries give with no services in between. */
  public static void assertSolvedAsLocally(CutoffClient client, Run run, MarketSpec spec) {
    assertThat(run.getState()).as(run.getFailure()).isEqualTo(RunState.RUN_STATE_SUCCEEDED);
    Outcome outcome = client.outcome(run.getName());
    RunOptions options = outcome.options();
    Frozen frozen = Frozen.of(spec, options.freeze(), options.goal().tieBreak());
    Market market = frozen.market();
    Pass pass = new Pass(frozen.stated(), options);
    Settled settled = pass.descend();
    assertThat(outcome.advice()).isEqualTo(settled.remarks());
    if (options.goal().needsSearch()) {
      SearchResult result =
          Search.run(pass.market(), settled.matching(), options, SearchObserver.NONE);
      assertThat(outcome.search()).isEqualTo(result.report());
      settled = pass.finish(result.matching());
    }
    Matching matching = settled.matching();
    Market witness = settled.witness();
    assertThat(parts(outcome.stated().toSpec()).equals(parts(frozen.stated().toSpec())))
        .as("the same stated market")
        .isTrue();
    assertThat(outcome.notices()).containsAll(frozen.notices());
    assertThat(StoredResults.encode(outcome.market()).equals(StoredResults.encode(witness)))
        .as("the same strict market")
        .isTrue();
    assertThat(outcome.matching()).isEqualTo(matching);
    Funding funding = Funding.of(market, matching, List.of());
    assertThat(outcome.payments()).isEqualTo(funding.payments());
    assertThat(outcome.journal().equals(funding.journal())).as("the same journal").isTrue();
  }

  private static List<MarketPart> parts(MarketSpec market) {
    List<MarketPart> parts = new ArrayList<>();
    MarketEncoder.inParts(market, parts::add);
    return parts;
  }

  public static StatusRuntimeException assertRefused(Status.Code code, Runnable call) {
    StatusRuntimeException refusal = catchThrowableOfType(StatusRuntimeException.class, call::run);
    assertThat(refusal).as("a refusal with " + code).isNotNull();
    assertThat(refusal.getStatus().getCode()).as(refusal.getMessage()).isEqualTo(code);
    return refusal;
  }

  /** A feed's changes after the cursor, up to those acknowledged by now. */
  public static List<RoundChange> changes(CutoffClient client, Object parent, String cursor) {
    Context.CancellableContext calling = Context.current().withCancellation();
    Context outer = calling.attach();
    try {
      Iterator<WatchChangesResponse> feed =
          client
              .rounds()
              .watchChanges(
                  WatchChangesRequest.newBuilder()
                      .setParent(parent.toString())
                      .setCursor(cursor)
                      .build());
      List<RoundChange> changes = new ArrayList<>();
      for (boolean caughtUp = false; !caughtUp; ) {
        WatchChangesResponse next = feed.next();
        changes.addAll(next.getChangesList());
        caughtUp = next.getCaughtUp();
      }
      return changes;
    } finally {
      calling.detachAndCancel(outer, null);
    }
  }

  public static FieldMask mask(String... paths) {
    return FieldMask.newBuilder().addAllPaths(List.of(paths)).build();
  }

  public static MarketPart export(CutoffClient client, RoundName round) {
    List<MarketPart> parts = new ArrayList<>();
    client
        .markets()
        .exportMarket(ExportMarketRequest.newBuilder().setParent(round.toString()).build())
        .forEachRemaining(response -> parts.add(response.getPart()));
    return MarketDecoder.joined(parts);
  }
}
