package dev.cutoff.benchmarks;

import static java.util.Objects.requireNonNull;

import dev.cutoff.core.descent.DeferredAcceptance;
import dev.cutoff.core.funding.EgalitarianFunding;
import dev.cutoff.core.funding.Payment;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The algorithms that are quick enough for JMH. Each call starts from the market alone. */
@State(Scope.Benchmark)
public class Kernels {
  @Param("budgets-2000-1")
  public String name = "";

  private @Nullable Market market;
  private int[] headCounts = {};

  @Setup
  public void load() {
    market = Markets.strict(name);
    headCounts = Markets.descent(market).headCounts(market.projectCount());
  }

  @Benchmark
  public Matching descent() {
    return Markets.descent(requireNonNull(market));
  }

  @Benchmark
  public List<Payment> funding() {
    return EgalitarianFunding.of(requireNonNull(market).constraints(), headCounts);
  }

  /** The baseline: the same lists with capacities only, on the fastest arrays that we have. */
  @Benchmark
  public Matching deferredAcceptance() {
    Market lists = requireNonNull(market);
    return DeferredAcceptance.run(
        lists,
        IntStream.range(0, lists.projectCount()).map(lists.constraints()::capacity).toArray());
  }
}
