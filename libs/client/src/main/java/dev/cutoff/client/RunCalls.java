package dev.cutoff.client;

import com.google.common.collect.Lists;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.cutoff.core.funding.JournalLine;
import dev.cutoff.core.outcome.Group;
import dev.cutoff.core.outcome.Outcome;
import dev.cutoff.core.outcome.RunOptions;
import dev.cutoff.v1.Assignment;
import dev.cutoff.v1.CreateRunRequest;
import dev.cutoff.v1.ExportOutcomeRequest;
import dev.cutoff.v1.ListGroupsRequest;
import dev.cutoff.v1.ListGroupsResponse;
import dev.cutoff.v1.Run;
import dev.cutoff.v1.RunServiceGrpc;
import dev.cutoff.v1.VerifyMatchingRequest;
import dev.cutoff.v1.VerifyMatchingResponse;
import dev.cutoff.v1.WatchRunRequest;
import dev.cutoff.v1.WatchRunResponse;
import dev.cutoff.wire.Errors;
import dev.cutoff.wire.MoneyMessages;
import dev.cutoff.wire.OutcomeMessages;
import dev.cutoff.wire.Protos;
import dev.cutoff.wire.RoundName;
import dev.cutoff.wire.RunMessages;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;

/** Starts and follows runs, and fetches and judges matchings. */
record RunCalls(Connection connection) {
  /** A proxy answers pings itself, so only a new watch shows that the server behind it lives. */
  private static final Duration LONGEST_WATCH = Duration.ofMinutes(2);

  private static final int MOST_BYTES = 4 << 20;

  VerifyMatchingResponse verify(VerifyMatchingRequest first, List<Assignment> assignments) {
    VerifyMatchingResponse verdict =
        connection.retrying(
            () ->
                Uploads.send(
                    connection.calls,
                    connection.credentials,
                    RunServiceGrpc.getVerifyMatchingMethod(),
                    send -> {
                      send.accept(first);
                      Protos.inBatches(
                          assignments.stream(),
                          batch ->
                              send.accept(
                                  VerifyMatchingRequest.newBuilder()
                                      .addAllAssignments(batch)
                                      .build()));
                    }));
    if (first.getAsStated() && !verdict.getAsStated()) {
      throw Errors.of(
          Status.Code.UNIMPLEMENTED,
          "This service is too old to judge a matching as stated. Upgrade it.");
    }
    return verdict;
  }

  Run startRun(
      RoundName round,
      String marketEtag,
      RunOptions options,
      String follows,
      List<JournalLine> booked) {
    CreateRunRequest request =
        CreateRunRequest.newBuilder()
            .setParent(round.toString())
            .setMarketEtag(marketEtag)
            .setRun(Run.newBuilder().setOptions(RunMessages.encode(options)).setFollows(follows))
            .addAllBooked(Lists.transform(booked, MoneyMessages::encode))
            .setRequestId(UUID.randomUUID().toString())
            .build();
    if (request.getSerializedSize() > MOST_BYTES) {
      throw Errors.of(
          Status.Code.RESOURCE_EXHAUSTED,
          "The "
              + booked.size()
              + " booked lines are too many for one request. Solve it without a server, or start a"
              + " run that follows the one that booked them.");
    }
    Run run = connection.retrying(() -> runs().createRun(request));
    // A round with stages or offers follows its published run unasked.
    if ((!follows.isEmpty() && !run.getFollows().equals(follows))
        || run.getOptions().getRelease() != options.release()
        || run.getOptions().getPlaceLeftovers() != options.placeLeftovers()
        || (options.keepsPayments() && !run.getOptions().getKeepPayments())) {
      throw Errors.of(
          Status.Code.UNIMPLEMENTED,
          "This service is too old for later passes, leftovers or kept payments, and started "
              + run.getName()
              + " without them. Upgrade it.");
    }
    return run;
  }

  Run awaitEnd(String runName, Consumer<Run> progress) {
    Run run = Run.getDefaultInstance();
    while (true) {
      Run known = run;
      run = connection.retrying(() -> watch(runName, known, progress));
      if (RunMessages.hasEnded(run)) {
        return run;
      }
      Uninterruptibles.sleepUninterruptibly(Connection.PAUSE_BEFORE_RETRY);
    }
  }

  Outcome outcome(String runName) {
    return connection.retrying(
        () ->
            OutcomeMessages.decode(
                runs().exportOutcome(ExportOutcomeRequest.newBuilder().setName(runName).build())));
  }

  List<Group> groups(String runName, String column) {
    List<Group> groups = new ArrayList<>();
    ListGroupsRequest.Builder request =
        ListGroupsRequest.newBuilder().setParent(runName).setColumn(column).setPageSize(1_000);
    do {
      ListGroupsResponse page = connection.retrying(() -> runs().listGroups(request.build()));
      page.getGroupsList().forEach(group -> groups.add(MoneyMessages.decode(column, group)));
      request.setPageToken(page.getNextPageToken());
    } while (!request.getPageToken().isEmpty());
    return groups;
  }

  /**
   * The run as one stream last told it. A stream that told anything was no outage, however it
   * ended.
   */
  private Run watch(String runName, Run known, Consumer<Run> progress) {
    Iterator<WatchRunResponse> updates =
        runs()
            .withDeadlineAfter(LONGEST_WATCH)
            .watchRun(WatchRunRequest.newBuilder().setName(runName).build());
    if (!updates.hasNext()) {
      throw Errors.of(Status.Code.UNAVAILABLE, "The watch ended before it told anything.");
    }
    Run last = known;
    do {
      Run run = updates.next().getRun();
      if (!run.equals(last)) {
        progress.accept(run);
      }
      last = run;
    } while (goesOn(updates));
    return last;
  }

  private static boolean goesOn(Iterator<WatchRunResponse> updates) {
    try {
      return updates.hasNext();
    } catch (StatusRuntimeException cut) {
      // Proxies end a stream with all sorts of codes. A real refusal meets the next watch too.
      return false;
    }
  }

  private RunServiceGrpc.RunServiceBlockingStub runs() {
    return connection.stub(RunServiceGrpc::newBlockingStub);
  }
}
