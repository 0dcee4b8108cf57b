package dev.cutoff.core.descent.internal;

import static java.util.Objects.requireNonNull;

import dev.cutoff.core.market.Market;
import dev.cutoff.core.oracle.Watch;
import dev.cutoff.core.oracle.internal.BillFlow;
import dev.cutoff.core.rules.internal.Bill;
import dev.cutoff.core.rules.internal.Treasury;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Tells a watch how long a refusal for money stands.
 *
 * <p>Most refusals rest on a few payers, and stand until something changes at their projects. But a
 * faculty's fund is in thousands of cuts, which differ only near their projects. So such payers get
 * a core: the tightest cut around them, found again whenever money is freed in it. A refusal is
 * then the core's slack, and the projects of the few payers in whom its own cut differs.
 */
final class MoneyWatch {
  /** A payer with more projects than this gets a core, and so does a cut with more payers. */
  private static final int FEW = 64;

  private static final int MOST_CORES = 16;

  private static final class Core {
    final int number;
    final BitSet anchors;
    BitSet members = new BitSet();
    long slack;

    Core(int number, BitSet anchors) {
      this.number = number;
      this.anchors = anchors;
    }
  }

  private final BillFlow flow;
  private final int[][] projectsOf;
  private final int firstNumber;
  private final int few;
  private final BitSet wide = new BitSet();
  private final Map<BitSet, Core> cores = new LinkedHashMap<>();

  /** Its cores are numbered from {@code firstNumber}, and the first has no payers. */
  MoneyWatch(Treasury treasury, BillFlow flow, int firstNumber) {
    this.flow = flow;
    this.firstNumber = firstNumber;
    projectsOf =
        IntStream.range(0, treasury.payerCount())
            .mapToObj(treasury::projectsOf)
            .toArray(int[][]::new);
    // So small markets take the paths of large ones.
    few = Math.min(FEW, projectsOf.length / 2);
    IntStream.range(0, projectsOf.length)
        .filter(payer -> projectsOf[payer].length > few)
        .forEach(wide::set);
    cores.put(new BitSet(), new Core(firstNumber, new BitSet()));
  }

  void hold(Watch watch, BillFlow.Deficit deficit, int from, int to) {
    Core core = coreFor(deficit.payers(), watch);
    IntStream ends = IntStream.of(from, to).filter(project -> project != Market.NONE);
    watch.slackIs(core.number, core.slack);
    watch.hold(
        from,
        to,
        core.number,
        core.slack + deficit.missing(),
        IntStream.concat(ends, differences(core.members, deficit.payers())).toArray());
  }

  private Core coreFor(BitSet cut, Watch watch) {
    BitSet anchors = (BitSet) wide.clone();
    anchors.and(cut);
    if (anchors.isEmpty() && cut.cardinality() > few) {
      cut.stream()
          .boxed()
          .max(Comparator.comparingInt(payer -> projectsOf[payer].length))
          .ifPresent(anchors::set);
    }
    if (!cores.containsKey(anchors) && cores.size() < MOST_CORES) {
      Core core = new Core(firstNumber + cores.size(), anchors);
      cores.put(anchors, core);
      reshape(core, watch);
    }
    return requireNonNull(cores.getOrDefault(anchors, cores.get(new BitSet())));
  }

  /** Takes a move that was made. */
  void report(Watch watch, List<Bill.Charge> given, List<Bill.Charge> taken) {
    for (Core core : cores.values()) {
      long freed =
          core.anchors.isEmpty()
              ? 0
              : Bill.weight(given, core.members::get) - Bill.weight(taken, core.members::get);
      if (freed > 0) {
        reshape(core, watch);
      } else if (freed < 0) {
        core.slack += freed;
        watch.slackIs(core.number, core.slack);
      }
    }
  }

  private void reshape(Core core, Watch watch) {
    BitSet tightest = flow.gather(core.anchors);
    differences(core.members, tightest).forEach(project -> watch.disturb(project, core.number));
    core.members = tightest;
    core.slack = flow.spare(core.anchors);
    watch.slackIs(core.number, core.slack);
  }

  /** The projects of the payers who are in one set and not the other. Some may repeat. */
  private IntStream differences(BitSet one, BitSet other) {
    BitSet flipped = (BitSet) one.clone();
    flipped.xor(other);
    return flipped.stream().flatMap(payer -> Arrays.stream(projectsOf[payer]));
  }
}
