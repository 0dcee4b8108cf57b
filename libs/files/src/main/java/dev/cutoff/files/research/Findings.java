package dev.cutoff.files.research;

import dev.cutoff.core.remark.Remarks;
import dev.cutoff.core.spec.MarketCheck;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.files.BadInput;
import dev.cutoff.files.Problem;
import dev.cutoff.files.read.ReadMarket;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** What there is to say about a file, so that all its faulty lines are reported at once. */
final class Findings {
  private static final int LISTED = 100;

  final List<CharSequence> notices = new ArrayList<>();
  final List<CharSequence> warnings = new ArrayList<>();

  private final List<Problem> problems = new ArrayList<>();
  private int count;

  void each(List<Line> lines, Consumer<Line> action) {
    for (Line line : lines) {
      try {
        action.accept(line);
      } catch (BadInput fault) {
        add(fault);
      }
    }
  }

  void add(BadInput fault) {
    if (count++ < LISTED) {
      problems.addAll(fault.problems());
    }
  }

  void throwIfFaulty() {
    if (count > 0) {
      throw new BadInput(problems, count);
    }
  }

  ReadMarket checked(String file, MarketSpec spec) {
    throwIfFaulty();
    MarketCheck.of(spec)
        .forEach(fault -> add(new BadInput(file + ", " + fault.path(), fault.message())));
    throwIfFaulty();
    return new ReadMarket(spec, Remarks.of(notices), Remarks.of(warnings));
  }
}
