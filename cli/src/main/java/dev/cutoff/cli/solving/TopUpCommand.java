package dev.cutoff.cli.solving;

import com.google.common.base.Stopwatch;
import dev.cutoff.core.funding.JournalLine;
import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.market.internal.Naming;
import dev.cutoff.core.outcome.Allowance;
import dev.cutoff.core.outcome.Outcome;
import dev.cutoff.core.outcome.RunOptions;
import dev.cutoff.core.round.TopUpPlan;
import dev.cutoff.core.round.TopUpSearch;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.Words;
import dev.cutoff.files.internal.Spelling;
import dev.cutoff.files.read.ReadMarket;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.UnaryOperator;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code topup}: where more money places the most. */
@Command(
    name = "topup",
    description =
        "Looks for where more money would place the most, within --time-limit. Writes topups.csv,"
            + " and the outcome that solve gives with those added.")
public final class TopUpCommand extends SolveCommand {
  private static final Duration QUIET = Duration.ofSeconds(1);

  @Option(
      names = "--amount",
      paramLabel = "N",
      required = true,
      description =
          "The money that there is to give; or students, where supervisors have head counts.")
  private String amount = "";

  private final List<String> lines = new ArrayList<>();

  @Override
  public void checkFlags() {
    offered();
  }

  /** As a file would have it, so with a currency or grouped thousands. */
  private BigDecimal offered() {
    Spelling spelling = Spelling.of(amount, false);
    BigDecimal value =
        !spelling.isAmbiguous()
            ? (spelling.withPoint() != null ? spelling.withPoint() : spelling.withComma())
            : amount.contains(",") ? spelling.withPoint() : null;
    if (value == null || value.signum() <= 0) {
      throw misuse(
          "--amount is " + Words.quote(amount) + ". Use an amount above 0, written like 60000.");
    }
    return value;
  }

  @Override
  public Outcome solve(ReadMarket read, RunOptions options, List<JournalLine> booked) {
    TopUpPlan plan = search(read.spec(), options);
    Outcome outcome = solveWith(plan.best(), read, options, booked);
    if (options.goal().needsSearch() && plan.gain() > 0) {
      // The ways were judged by where the search starts, so its own results have the last word.
      Outcome without = solveWith(plan.steps().get(0), read, options, booked);
      TopUpPlan.Step none = new TopUpPlan.Step(without.matching().size(), new TreeMap<>());
      TopUpPlan.Step some = new TopUpPlan.Step(outcome.matching().size(), plan.best().topUps());
      outcome = some.placed() > none.placed() ? outcome : without;
      plan =
          new TopUpPlan(
              some.placed() > none.placed() ? List.of(none, some) : List.of(none),
              plan.trials(),
              plan.isProven(),
              plan.wasCutShort());
    }
    Constraints constraints = outcome.stated().lists().drawn().constraints();
    Allowance unit = Allowance.of(constraints);
    UnaryOperator<String> names = Naming.BY_NAME.supervisors(constraints);
    lines.add(plan.summary(offered(), unit::words));
    plan.best()
        .topUps()
        .forEach(
            (payer, more) -> lines.add("  " + unit.words(more) + " for " + names.apply(payer)));
    return outcome;
  }

  private Outcome solveWith(
      TopUpPlan.Step step, ReadMarket read, RunOptions options, List<JournalLine> booked) {
    return super.solve(
            new ReadMarket(
                step.appliedTo(read.spec()), read.notices(), read.warnings(), read.reading()),
            options,
            booked)
        .withTopUps(step.topUps());
  }

  private TopUpPlan search(MarketSpec market, RunOptions options) {
    AtomicBoolean stopped = new AtomicBoolean();
    Stopwatch silence = Stopwatch.createStarted();
    try (Interrupt interrupt = new Interrupt(err())) {
      interrupt.onFirst(() -> stopped.set(true));
      return TopUpSearch.run(
          market,
          options,
          offered(),
          sofar -> {
            if (silence.elapsed().compareTo(QUIET) >= 0) {
              err()
                  .println(
                      "  best of "
                          + sofar.trials()
                          + " tried: "
                          + sofar.gain()
                          + " more placed for "
                          + sofar.best().amount().toPlainString());
              silence.reset().start();
            }
            return !stopped.get();
          });
    }
  }

  @Override
  List<String> lastLines() {
    return lines;
  }
}
