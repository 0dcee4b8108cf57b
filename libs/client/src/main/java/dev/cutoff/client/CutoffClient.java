package dev.cutoff.client;

import com.google.common.base.Suppliers;
import dev.cutoff.core.funding.JournalLine;
import dev.cutoff.core.outcome.Group;
import dev.cutoff.core.outcome.Outcome;
import dev.cutoff.core.outcome.RunOptions;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.v1.AccessServiceGrpc;
import dev.cutoff.v1.Assignment;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.CreateRoundRequest;
import dev.cutoff.v1.CreateUniversityRequest;
import dev.cutoff.v1.GetCallerRequest;
import dev.cutoff.v1.GetRoundRequest;
import dev.cutoff.v1.ImportMarketRequest;
import dev.cutoff.v1.ImportMarketResponse;
import dev.cutoff.v1.MailServiceGrpc;
import dev.cutoff.v1.MarketPart;
import dev.cutoff.v1.MarketServiceGrpc;
import dev.cutoff.v1.OfferServiceGrpc;
import dev.cutoff.v1.Round;
import dev.cutoff.v1.RoundServiceGrpc;
import dev.cutoff.v1.Run;
import dev.cutoff.v1.RunServiceGrpc;
import dev.cutoff.v1.VerifyMatchingRequest;
import dev.cutoff.v1.VerifyMatchingResponse;
import dev.cutoff.wire.Errors;
import dev.cutoff.wire.MarketChanges;
import dev.cutoff.wire.RoundName;
import io.grpc.CallCredentials;
import io.grpc.Channel;
import io.grpc.ChannelCredentials;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.time.Duration;
import java.util.List;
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

  private static final Duration FIRST_CONTACT = Duration.ofSeconds(20);

  private final Connection connection;
  private final MarketCalls marketCalls;
  private final RunCalls runCalls;
  private final Supplier<Caller> caller;

  /** Takes over the channel, and closes it when closed. */
  public CutoffClient(ManagedChannel channel, String token) {
    this(channel, token, Connection.LONGEST_OUTAGE);
  }

  /** The same, with how long to retry while the service is away, in place of two minutes. */
  public CutoffClient(ManagedChannel channel, String token, Duration longestOutage) {
    connection = new Connection(channel, token, longestOutage);
    marketCalls = new MarketCalls(connection);
    runCalls = new RunCalls(connection);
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
    return new CutoffClient(Connection.channelTo(target, security), token);
  }

  public AccessServiceGrpc.AccessServiceBlockingStub access() {
    return connection.stub(AccessServiceGrpc::newBlockingStub);
  }

  public RoundServiceGrpc.RoundServiceBlockingStub rounds() {
    return connection.stub(RoundServiceGrpc::newBlockingStub);
  }

  public MarketServiceGrpc.MarketServiceBlockingStub markets() {
    return connection.stub(MarketServiceGrpc::newBlockingStub);
  }

  public OfferServiceGrpc.OfferServiceBlockingStub offers() {
    return connection.stub(OfferServiceGrpc::newBlockingStub);
  }

  public MailServiceGrpc.MailServiceBlockingStub mail() {
    return connection.stub(MailServiceGrpc::newBlockingStub);
  }

  public RunServiceGrpc.RunServiceBlockingStub runs() {
    return connection.stub(RunServiceGrpc::newBlockingStub);
  }

  /** For stubs of other kinds; give them {@link #credentials()}. */
  public Channel channel() {
    return connection.channel;
  }

  public CallCredentials credentials() {
    return connection.credentials;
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
    Errors.unless(Status.Code.ALREADY_EXISTS, () -> retrying(create));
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
    return marketCalls.replaceMarket(round, market, etag, notices, warnings);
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
    return marketCalls.mergeMarket(round, changes, etag, notices, warnings);
  }

  /** Downloads the round's market as it stands. */
  public MarketSnapshot exportMarket(RoundName round) {
    return marketCalls.exportMarket(round, getRound(round).getMarketEtag());
  }

  /** One try at ImportMarket: the first message, then whatever parts the source hands over. */
  public ImportMarketResponse importMarket(
      ImportMarketRequest first, Consumer<Consumer<MarketPart>> source) {
    return marketCalls.importMarket(first, source);
  }

  /** Judges a matching of any size, given the first message of VerifyMatching. */
  public VerifyMatchingResponse verify(VerifyMatchingRequest first, List<Assignment> assignments) {
    return runCalls.verify(first, assignments);
  }

  /** Starts a run, provided that the market still has this etag. An empty etag is not checked. */
  public Run startRun(RoundName round, String marketEtag, RunOptions options) {
    return startRun(round, marketEtag, options, "");
  }

  /** The same for a later pass, in which everyone placed by the named run holds that place. */
  public Run startRun(RoundName round, String marketEtag, RunOptions options, String follows) {
    return runCalls.startRun(round, marketEtag, options, follows, List.of());
  }

  /** The same for a run whose options keep payments, with the journal that has been booked. */
  public Run startRunKeeping(
      RoundName round, String marketEtag, RunOptions options, List<JournalLine> booked) {
    return runCalls.startRun(round, marketEtag, options, "", booked);
  }

  /** How a run's applicants fared by their values in one column. */
  public List<Group> groups(String runName, String column) {
    return runCalls.groups(runName, column);
  }

  /** Follows a run until it has succeeded, failed or been cancelled, and returns it. */
  public Run awaitEnd(String runName, Consumer<Run> progress) {
    return runCalls.awaitEnd(runName, progress);
  }

  /** Downloads the outcome of a run that has succeeded. */
  public Outcome outcome(String runName) {
    return runCalls.outcome(runName);
  }

  /** Repeats a call while the service is away. The call must be safe to repeat. */
  public <T> T retrying(Supplier<T> call) {
    return connection.retrying(call);
  }

  @Override
  public void close() {
    connection.channel.shutdownNow();
  }
}
