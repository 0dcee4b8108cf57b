package dev.cutoff.files.internal.advice;

import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.files.BadInput;
import dev.cutoff.files.InputFile;
import dev.cutoff.files.ReadOptions;
import dev.cutoff.files.internal.cells.Notes;
import dev.cutoff.files.internal.guess.Interpretation;
import dev.cutoff.files.internal.parse.Current;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One reading of a market's files, with all that there is to say of it. It throws no fault. */
public final class Attempt {
  private final Notes notes;
  private final @Nullable Interpretation told;
  private final MarketSpec market;

  public Attempt(Current current, List<InputFile> files, ReadOptions options) {
    notes = new Notes();
    told = interpreted(current, files, options);
    market =
        told == null ? MarketSpec.EMPTY : new Assembly(told, current, notes).read(fault -> true);
  }

  private @Nullable Interpretation interpreted(
      Current current, List<InputFile> files, ReadOptions options) {
    try {
      return new Interpretation(current, files, options, notes);
    } catch (BadInput unlisted) {
      notes.fault(unlisted);
      return null;
    }
  }

  public Notes notes() {
    return notes;
  }

  /** Empty if the files and sheets could not even be listed. */
  public Optional<Interpretation> told() {
    return Optional.ofNullable(told);
  }

  /** It means nothing if there are faults. */
  public MarketSpec market() {
    return market;
  }
}
