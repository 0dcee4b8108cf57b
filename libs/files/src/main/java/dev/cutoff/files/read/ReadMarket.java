package dev.cutoff.files.read;

import dev.cutoff.core.remark.Remarks;
import dev.cutoff.core.spec.MarketSpec;
import java.util.List;

/**
 * A market that has passed every check, and how its files were understood.
 *
 * @param notices of routine interpretations
 * @param warnings of what was left out or guessed, and could change the result
 * @param lastingWarnings the warnings less those of the market's present state, such as a default
 *     or a table still awaited, which a later edit mends
 */
public record ReadMarket(
    MarketSpec spec,
    List<String> notices,
    List<String> warnings,
    Reading reading,
    List<String> lastingWarnings) {
  public ReadMarket {
    notices = Remarks.of(notices);
    warnings = Remarks.of(warnings);
    lastingWarnings = Remarks.of(lastingWarnings);
  }

  /** With warnings that all last. */
  public ReadMarket(MarketSpec spec, List<String> notices, List<String> warnings, Reading reading) {
    this(spec, notices, warnings, reading, warnings);
  }

  /** For a market that came from no tables. */
  public ReadMarket(MarketSpec spec, List<String> notices, List<String> warnings) {
    this(spec, notices, warnings, Reading.NONE);
  }

  /** With nothing to warn of. */
  public ReadMarket(MarketSpec spec, List<String> notices) {
    this(spec, notices, List.of());
  }
}
