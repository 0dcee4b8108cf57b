package dev.cutoff.intake;

import static java.util.stream.Collectors.toSet;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.collect.Sets;
import dev.cutoff.cache.v1.RoundRecord;
import dev.cutoff.platform.view.View;
import dev.cutoff.round.fold.RoundState;
import dev.cutoff.round.fold.Universities;
import dev.cutoff.round.log.StreamKey;
import dev.cutoff.round.state.State;
import dev.cutoff.wire.RoundName;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.search.Search;
import java.time.Duration;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Set;
import java.util.function.Supplier;

/**
 * What each university holds. It is counted when the metrics are read, and kept for a few seconds.
 */
final class UsageGauges {
  private final View view;
  private final MeterRegistry metrics;
  private Set<String> known = Set.of();
  private final Cache<String, Usage> counted =
      CacheBuilder.newBuilder().expireAfterWrite(Duration.ofSeconds(5)).build();

  UsageGauges(View view, MeterRegistry metrics) {
    this.view = view;
    this.metrics = metrics;
  }

  /** Gives each university its gauges, and takes an erased one's meters away. */
  void refresh() {
    Set<String> ids =
        Universities.list(view.state(), "", Integer.MAX_VALUE).stream()
            .map(Universities::idOf)
            .collect(toSet());
    for (String gone : List.copyOf(Sets.difference(known, ids))) {
      Search.in(metrics).tag("university", gone).meters().forEach(metrics::remove);
    }
    Sets.difference(ids, known).forEach(this::register);
    known = ids;
  }

  private void register(String id) {
    gauge("rounds", id, () -> usage(id).rounds());
    gauge("market.bytes", id, () -> usage(id).marketBytes());
    gauge("active.runs", id, () -> RoundState.activeRuns(view.state(), id).size());
  }

  private void gauge(String name, String university, Supplier<Number> value) {
    Gauge.builder("cutoff.university." + name, value)
        .tag("university", university)
        .register(metrics);
  }

  private Usage usage(String id) {
    return counted
        .asMap()
        .computeIfAbsent(
            id,
            first -> {
              State state = view.state();
              LongSummaryStatistics markets =
                  RoundState.roundIds(state, id, "", Integer.MAX_VALUE).stream()
                      .flatMap(
                          round ->
                              new RoundState(state, StreamKey.of(new RoundName(id, round)))
                                  .round().stream())
                      .mapToLong(RoundRecord::getMarketBytes)
                      .summaryStatistics();
              return new Usage(markets.getCount(), markets.getSum());
            });
  }

  private record Usage(long rounds, long marketBytes) {}
}
