package dev.cutoff.files.read;

import dev.cutoff.core.spec.MarketSpec;
import java.util.List;

/** A market that has passed every check, with notices of how its files were understood. */
public record ReadMarket(MarketSpec spec, List<String> notices) {
  public ReadMarket {
    notices = List.copyOf(notices);
  }
}
