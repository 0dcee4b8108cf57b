package dev.cutoff.round.fold;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Joiner;
import com.google.common.base.Splitter;
import com.google.common.hash.Hashing;
import dev.cutoff.cache.v1.RoundRecord;
import dev.cutoff.cache.v1.Verdict;
import dev.cutoff.events.v1.Event;
import dev.cutoff.round.log.RecordKey;
import dev.cutoff.v1.MarketPart;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Holds the fold to what releases made of {@link RandomEvents}. Each line of a recording is an
 * event, and then its verdict and the state that it left. An empty line begins another round.
 */
class ReleasedVerdictsTest {
  private static final Path RECORDINGS = Path.of("..", "..", "system-tests", "verdicts");
  private static final int ROUNDS = 40;
  private static final int EVENTS = 200;

  @ParameterizedTest
  @ValueSource(strings = "0.2.0")
  void everyEventGetsTheVerdictThatTheReleaseGave(String release) throws IOException {
    Replica replica = new Replica();
    Set<String> seen = new HashSet<>();
    try (InputStream bytes =
        new GZIPInputStream(Files.newInputStream(RECORDINGS.resolve(release + ".txt.gz")))) {
      for (String line : new String(bytes.readAllBytes(), UTF_8).lines().toList()) {
        if (line.isEmpty()) {
          replica = new Replica();
          continue;
        }
        List<String> parts = Splitter.on(' ').limit(3).splitToList(line);
        byte[] event = Base64.getDecoder().decode(parts.get(1));
        Verdict verdict = replica.fold(new RecordKey(Replica.STREAM, parts.get(0)), event);
        assertThat(outcome(replica, verdict))
            .as("%s", Event.parseFrom(event))
            .isEqualTo(parts.get(2));
        seen.add(
            Event.parseFrom(event).getChangeCase() + (verdict.getCode() == 0 ? "" : " refused"));
      }
    }
    for (String change :
        List.of(
            "ENTRY_SAVED",
            "ENTRY_DELETED",
            "ENTRY_RESTORED",
            "MARKET_IMPORTED",
            "RUN_REQUESTED",
            "RUN_PUBLISHED",
            "OFFER_ANSWERED",
            "OFFERS_SETTLED",
            "MAIL_REQUESTED")) {
      assertThat(seen).contains(change, change + " refused");
    }
  }

  /** Run it on a release's own commit, with that release's version as the property. */
  @Test
  @EnabledIfSystemProperty(named = "cutoff.release", matches = ".+")
  void record() throws IOException {
    Path file = RECORDINGS.resolve(System.getProperty("cutoff.release") + ".txt.gz");
    try (Writer out =
        new OutputStreamWriter(
            new GZIPOutputStream(Files.newOutputStream(file, StandardOpenOption.CREATE_NEW)),
            UTF_8)) {
      for (int seed = 0; seed < ROUNDS; seed++) {
        Replica source = Replica.withRound();
        RandomEvents events = new RandomEvents(seed, source);
        source.fold(Event.newBuilder().setMarketImported(events.wholeMarket()));
        for (int count = 0; count < EVENTS; count++) {
          source.fold(events.next());
        }
        Replica replica = new Replica();
        for (Map.Entry<RecordKey, byte[]> record : source.log.entrySet()) {
          Verdict verdict = replica.fold(record.getKey(), record.getValue());
          out.write(
              String.join(
                      " ",
                      record.getKey().id(),
                      Base64.getEncoder().encodeToString(record.getValue()),
                      outcome(replica, verdict))
                  + "\n");
        }
        out.write("\n");
      }
    }
  }

  private static String outcome(Replica replica, Verdict verdict) {
    RoundState state = replica.round();
    RoundRecord round = state.round().orElseThrow();
    MarketState market = state.market(round.getMarket());
    return Joiner.on('|')
        .join(
            verdict.getCode(),
            verdict.getMessage(),
            verdict.getFaultsList().stream()
                .map(fault -> fault.getField() + fault.getDescription())
                .toList(),
            List.of(
                verdict.getRevision(),
                verdict.getMarket().getRevision(),
                verdict.getRun(),
                verdict.getMailing()),
            List.of(
                round.getSettingsRevision(),
                round.getSettings().getStageValue(),
                round.getPublishedRun(),
                round.getLastPublishedRun()),
            round.getImportWarningsList(),
            Entries.KINDS.stream()
                .flatMap(market::inOrder)
                .map(stored -> Entries.id(stored.entry()) + stored.etag())
                .toList(),
            market.deletions().all().stream()
                .map(
                    gone ->
                        Entries.id(gone.entry()) + gone.revision() + "+" + gone.companions().size())
                .toList(),
            digest(market.read()),
            state
                .run(Math.max(1, round.getRuns() - 1))
                .map(run -> digest(state.market(run.getFrozen()).read()))
                .orElse(""),
            state.history(Long.MAX_VALUE, 1).get(0).getDescription());
  }

  private static String digest(MarketPart market) {
    return Hashing.farmHashFingerprint64().hashBytes(market.toByteArray()).toString();
  }
}
