package dev.cutoff.platform.work;

import com.google.protobuf.ByteString;
import dev.cutoff.core.audit.AuditReport;
import dev.cutoff.core.audit.Level;
import dev.cutoff.core.audit.StatedAudit;
import dev.cutoff.core.funding.JournalLine;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.market.TiedMarket;
import dev.cutoff.core.round.Settled;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.events.v1.Job;
import dev.cutoff.events.v1.MatchingResult;
import dev.cutoff.events.v1.PayloadPlace;
import dev.cutoff.platform.log.EventLog;
import dev.cutoff.platform.log.EventReader;
import dev.cutoff.round.log.StreamKey;
import dev.cutoff.v1.MarketPart;
import dev.cutoff.wire.MarketDecoder;
import dev.cutoff.wire.Protos;
import dev.cutoff.wire.RunMessages;
import dev.cutoff.wire.StoredResults;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** One try at one job, and its ways to the round's stream. */
public final class Task {
  private final Job job;
  private final EventLog log;
  private final Supplier<EventReader> reader;
  private volatile boolean abandoned;

  Task(Job job, EventLog log, Supplier<EventReader> reader) {
    this.job = job;
    this.log = log;
    this.reader = reader;
  }

  public Job job() {
    return job;
  }

  public StreamKey stream() {
    return new StreamKey(job.getStream());
  }

  /** Whether the try is over. Its work is then halted, and should append nothing. */
  public boolean isAbandoned() {
    return abandoned;
  }

  void abandon() {
    abandoned = true;
  }

  public EventReader reader() {
    return reader.get();
  }

  /** The run's frozen market, in the stages after the first. */
  public TiedMarket market() {
    return StoredResults.tiedMarket(read(job.getMarket()));
  }

  /** The market as stated, if the matcher stored it for the search. */
  public Optional<MarketSpec> stated() {
    return job.hasStated()
        ? Optional.of(
            new MarketDecoder(Protos.parse(MarketPart.parser(), read(job.getStated()))).market())
        : Optional.empty();
  }

  /** The lines of an earlier journal that the funding keeps. */
  public List<JournalLine> booked() {
    return job.hasBooked() ? StoredResults.journal(read(job.getBooked())) : List.of();
  }

  /** The matching of the stage before. */
  public Matching matching() {
    return StoredResults.matching(read(job.getMatching()));
  }

  public EventLog.Append append() {
    return log.to(stream(), job.getRunId());
  }

  /**
   * Attaches a matching that is at least cutoff stable in its witness, and passes nobody over as
   * stated; throws for any other.
   */
  public static MatchingResult attachAudited(
      EventLog.Append append, TiedMarket market, Matching matching, AuditReport ofWitness) {
    return attach(
        append, matching, StatedAudit.confirm(ofWitness, market, matching).require(Level.CUTOFF));
  }

  /** Attaches the result of a pass, which has audited it. */
  public static MatchingResult attachAudited(EventLog.Append append, Settled settled) {
    return attach(append, settled.matching(), settled.stability());
  }

  private static MatchingResult attach(EventLog.Append append, Matching matching, Level stability) {
    return MatchingResult.newBuilder()
        .setMatching(append.attach(StoredResults.encode(matching)))
        .setPlaced(matching.size())
        .setStability(RunMessages.encode(stability))
        .build();
  }

  private ByteString read(PayloadPlace place) {
    return reader()
        .payload(job, place)
        .orElseThrow(() -> new HopelessJob("The run's stored data is no longer in Kafka."));
  }
}
