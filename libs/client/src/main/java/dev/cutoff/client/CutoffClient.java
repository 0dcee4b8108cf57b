package dev.cutoff.client;

import com.google.common.base.Suppliers;
import com.google.common.collect.Streams;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.cutoff.core.outcome.Outcome;
import dev.cutoff.core.outcome.RunOptions;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.v1.AccessServiceGrpc;
import dev.cutoff.v1.Assignment;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.CreateRoundRequest;
import dev.cutoff.v1.CreateRunRequest;
import dev.cutoff.v1.CreateUniversityRequest;
import dev.cutoff.v1.ExportMarketRequest;
import dev.cutoff.v1.ExportMarketResponse;
import dev.cutoff.v1.ExportOutcomeRequest;
import dev.cutoff.v1.GetCallerRequest;
import dev.cutoff.v1.GetRoundRequest;
import dev.cutoff.v1.ImportMarketRequest;
import dev.cutoff.v1.ImportMarketResponse;
import dev.cutoff.v1.MailServiceGrpc;
import dev.cutoff.v1.MarketPart;
import dev.cutoff.v1.MarketServiceGrpc;
import dev.cutoff.v1.MarketView;
import dev.cutoff.v1.OfferServiceGrpc;
import dev.cutoff.v1.Round;
import dev.cutoff.v1.RoundServiceGrpc;
import dev.cutoff.v1.Run;
import dev.cutoff.v1.RunServiceGrpc;
import dev.cutoff.v1.VerifyMatchingRequest;
import dev.cutoff.v1.VerifyMatchingResponse;
import dev.cutoff.v1.WatchRunRequest;
import dev.cutoff.v1.WatchRunResponse;
import dev.cutoff.wire.BearerToken;
import dev.cutoff.wire.Errors;
import dev.cutoff.wire.MarketChanges;
import dev.cutoff.wire.MarketDecoder;
import dev.cutoff.wire.MarketEncoder;
import dev.cutoff.wire.OutcomeMessages;
import dev.cutoff.wire.Protos;
import dev.cutoff.wire.RoundName;
import dev.cutoff.wire.RunMessages;
import dev.cutoff.wire.internal.RemarkMessages;
import io.grpc.CallCredentials;
import io.grpc.Channel;
import io.grpc.ChannelCredentials;
import io.grpc.ClientInterceptors;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * A connection to a deployment. The helpers do the main job, and ride out restarts by retrying with
 * request ids. For anything else, use the stubs. A refusal is a {@link StatusRuntimeException}.
 *
 * <pre>{@code
 * try (CutoffClient client = CutoffClient.plaintext("localhost:50051", token)) {
 *   RoundName round = client.openRound("summer");
 *   Run run = client.startRun(round, client.importMarket(round, market), options);
 *   client.awaitEnd(run.getName(), progress -> {});
 *   Outcome outcome = client.outcome(run.getName());
 * }
 * }</pre>
 */
public final class CutoffClient implements AutoCloseable {
  private static final Duration LONGEST_OUTAGE = Duration.ofMinutes(2);
  private static final Duration PAUSE_BEFORE_RETRY = Duration.ofMillis(250);
  private static final Duration FIRST_CONTACT = Duration.ofSeconds(20);

  /** Servers allow a ping every ten seconds. */
  private static final Duration PING_AFTER = Duration.ofSeconds(15);

  private static final Duration PING_ANSWER = Duration.ofSeconds(10);

  /** A proxy answers pings itself, so only a new watch shows that the server behind it lives. */
  private static final Duration LONGEST_WATCH = Duration.ofMinutes(2);

  private final ManagedChannel channel;
  private final Channel calls;
  private final Duration longestOutage;
  private final CallCredentials credentials;
  private final Supplier<Caller> caller;

  /** Takes over the channel, and closes it when closed. */
  public CutoffClient(ManagedChannel channel, String token) {
    this(channel, token, LONGEST_OUTAGE);
  }

  /** The same, with how long to retry while the service is away, in place of two minutes. */
  public CutoffClient(ManagedChannel channel, String token, Duration longestOutage) {
    this.longestOutage = longestOutage;
    calls = ClientInterceptors.intercept(channel, new DefaultDeadlines());
    this.channel = channel;
    credentials = new BearerToken(() -> token);
    // Not retried: a wrong address should fail at once.
    caller =
        Suppliers.memoize(
            () ->
                access()
                    .withDeadlineAfter(FIRST_CONTACT)
                    .getCaller(GetCallerRequest.getDefaultInstance()));
  }

  /** Connects without TLS, as to {@code bin/cutoff serve}. */
  public static CutoffClient plaintext(String target, String token) {
    return connect(target, InsecureChannelCredentials.create(), token);
  }

  public static CutoffClient connect(String target, ChannelCredentials security, String token) {
    return new CutoffClient(
        Grpc.newChannelBuilder(target, security)
            .defaultLoadBalancingPolicy("round_robin")
            .keepAliveTime(PING_AFTER.toSeconds(), TimeUnit.SECONDS)
            .keepAliveTimeout(PING_ANSWER.toSeconds(), TimeUnit.SECONDS)
            .build(),
        token);
  }

  public AccessServiceGrpc.AccessServiceBlockingStub access() {
    return AccessServiceGrpc.newBlockingStub(calls).withCallCredentials(credentials);
  }

  public RoundServiceGrpc.RoundServiceBlockingStub rounds() {
    return RoundServiceGrpc.newBlockingStub(calls).withCallCredentials(credentials);
  }

  public MarketServiceGrpc.MarketServiceBlockingStub markets() {
    return MarketServiceGrpc.newBlockingStub(calls).withCallCredentials(credentials);
  }

  public OfferServiceGrpc.OfferServiceBlockingStub offers() {
    return OfferServiceGrpc.newBlockingStub(calls).withCallCredentials(credentials);
  }

  public MailServiceGrpc.MailServiceBlockingStub mail() {
    return MailServiceGrpc.newBlockingStub(calls).withCallCredentials(credentials);
  }

  public RunServiceGrpc.RunServiceBlockingStub runs() {
    return RunServiceGrpc.newBlockingStub(calls).withCallCredentials(credentials);
  }

  /** For stubs of other kinds; give them {@link #credentials()}. */
  public Channel channel() {
    return channel;
  }

  public CallCredentials credentials() {
    return credentials;
  }

  /** Who holds the token. */
  public Caller caller() {
    return caller.get();
  }

  /** The name of a round of the token's university. */
  public RoundName round(String id) {
    if (caller().getUniversity().isEmpty()) {
      throw Errors.of(
          Status.Code.PERMISSION_DENIED,
          "This token belongs to no university. Use a coordinator's.");
    }
    return new RoundName(caller().getUniversity(), id);
  }

  public Round getRound(RoundName round) {
    return retrying(
        () -> rounds().getRound(GetRoundRequest.newBuilder().setName(round.toString()).build()));
  }

  /** Creates the round unless it exists. */
  public RoundName openRound(String id) {
    RoundName round = round(id);
    createIfMissing(
        () ->
            rounds()
                .createRound(
                    CreateRoundRequest.newBuilder()
                        .setParent(RoundName.universityName(round.university()))
                        .setRoundId(id)
                        .build()));
    return round;
  }

  /** Adds the university unless it exists. For operators. */
  public void openUniversity(String id) {
    createIfMissing(
        () ->
            access()
                .createUniversity(
                    CreateUniversityRequest.newBuilder().setUniversityId(id).build()));
  }

  private void createIfMissing(Supplier<?> create) {
    try {
      retrying(create);
    } catch (StatusRuntimeException refusal) {
      if (refusal.getStatus().getCode() != Status.Code.ALREADY_EXISTS) {
        throw refusal;
      }
    }
  }

  /** Replaces the round's market, of any size, and returns its new etag. */
  public String importMarket(RoundName round, MarketSpec market) {
    return importMarket(round, market, List.of());
  }

  /** The same, with notices of how the market was read, which its runs then carry. */
  public String importMarket(RoundName round, MarketSpec market, List<String> notices) {
    return importMarket(round, market, notices, List.of());
  }

  /** The same, with warnings too. A server of release 0.1.0 ignores them. */
  public String importMarket(
      RoundName round, MarketSpec market, List<String> notices, List<String> warnings) {
    return replaceMarket(round, market, "", notices, warnings);
  }

  /** The same, provided that the market still has this etag. An empty etag is not checked. */
  public String replaceMarket(
      RoundName round,
      MarketSpec market,
      String etag,
      List<String> notices,
      List<String> warnings) {
    ImportMarketRequest first = opening(round, etag, notices, warnings).build();
    ImportMarketResponse imported =
        retrying(() -> importMarket(first, send -> MarketEncoder.inParts(market, send)));
    if (imported.getPlacements() != market.placements().size()) {
      throw Errors.of(
          Status.Code.UNIMPLEMENTED,
          "This service is too old for placements, and took the market without them. Upgrade it.");
    }
    return imported.getMarketEtag();
  }

  /**
   * Sends the added and changed entries, provided that the market still has this etag, and returns
   * its new one. It removes nothing.
   */
  public String mergeMarket(
      RoundName round,
      MarketChanges changes,
      String etag,
      List<String> notices,
      List<String> warnings) {
    ImportMarketRequest first = opening(round, etag, notices, warnings).setMerge(true).build();
    return retrying(() -> importMarket(first, changes::inParts)).getMarketEtag();
  }

  private static ImportMarketRequest.Builder opening(
      RoundName round, String etag, List<String> notices, List<String> warnings) {
    return RemarkMessages.told(ImportMarketRequest.newBuilder(), notices, warnings)
        .setParent(round.toString())
        .setMarketEtag(etag)
        .setRequestId(UUID.randomUUID().toString());
  }

  /** Downloads the round's market as it stands. */
  public MarketSnapshot exportMarket(RoundName round) {
    String etag = getRound(round).getMarketEtag();
    ExportMarketRequest request =
        ExportMarketRequest.newBuilder()
            .setParent(round.toString())
            .setView(MarketView.MARKET_VIEW_WITH_DECLINES)
            .build();
    List<MarketPart> parts =
        retrying(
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

  /** One try at ImportMarket: the first message, then whatever parts the source hands over. */
  public ImportMarketResponse importMarket(
      ImportMarketRequest first, Consumer<Consumer<MarketPart>> source) {
    return Uploads.send(
        calls,
        credentials,
        MarketServiceGrpc.getImportMarketMethod(),
        send -> {
          send.accept(first);
          source.accept(
              part -> send.accept(ImportMarketRequest.newBuilder().setPart(part).build()));
        });
  }

  /** Judges a matching of any size, given the first message of VerifyMatching. */
  public VerifyMatchingResponse verify(VerifyMatchingRequest first, List<Assignment> assignments) {
    VerifyMatchingResponse verdict =
        retrying(
            () ->
                Uploads.send(
                    calls,
                    credentials,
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

  /** Starts a run, provided that the market still has this etag. An empty etag is not checked. */
  public Run startRun(RoundName round, String marketEtag, RunOptions options) {
    return startRun(round, marketEtag, options, "");
  }

  /** The same for a later pass, in which everyone placed by the named run holds that place. */
  public Run startRun(RoundName round, String marketEtag, RunOptions options, String follows) {
    CreateRunRequest request =
        CreateRunRequest.newBuilder()
            .setParent(round.toString())
            .setMarketEtag(marketEtag)
            .setRun(Run.newBuilder().setOptions(RunMessages.encode(options)).setFollows(follows))
            .setRequestId(UUID.randomUUID().toString())
            .build();
    Run run = retrying(() -> runs().createRun(request));
    // A round with stages or offers follows its published run unasked.
    if ((!follows.isEmpty() && !run.getFollows().equals(follows))
        || run.getOptions().getRelease() != options.release()
        || run.getOptions().getPlaceLeftovers() != options.placeLeftovers()) {
      throw Errors.of(
          Status.Code.UNIMPLEMENTED,
          "This service is too old for later passes and leftovers, and started "
              + run.getName()
              + " without them. Upgrade it.");
    }
    return run;
  }

  /** Follows a run until it has succeeded, failed or been cancelled, and returns it. */
  public Run awaitEnd(String runName, Consumer<Run> progress) {
    Run run = Run.getDefaultInstance();
    while (true) {
      Run known = run;
      run = retrying(() -> watch(runName, known, progress));
      if (RunMessages.hasEnded(run)) {
        return run;
      }
      Uninterruptibles.sleepUninterruptibly(PAUSE_BEFORE_RETRY);
    }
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

  /** Downloads the outcome of a run that has succeeded. */
  public Outcome outcome(String runName) {
    return retrying(
        () ->
            OutcomeMessages.decode(
                runs().exportOutcome(ExportOutcomeRequest.newBuilder().setName(runName).build())));
  }

  /** Repeats a call while the service is away. The call must be safe to repeat. */
  public <T> T retrying(Supplier<T> call) {
    long patience = longestOutage.toNanos();
    while (true) {
      long start = System.nanoTime();
      try {
        return call.get();
      } catch (StatusRuntimeException failure) {
        if (!Errors.isBrokenConnection(failure) || patience < 0) {
          throw failure;
        }
      }
      Uninterruptibles.sleepUninterruptibly(PAUSE_BEFORE_RETRY);
      channel.resetConnectBackoff();
      // A transfer that lasted long before it broke begins a new outage.
      long spent = System.nanoTime() - start;
      patience = spent > LONGEST_OUTAGE.toNanos() ? longestOutage.toNanos() : patience - spent;
    }
  }

  @Override
  public void close() {
    channel.shutdownNow();
  }
}
