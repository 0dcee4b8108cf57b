package dev.cutoff.cli.markets;

import dev.cutoff.files.InputFile;
import dev.cutoff.files.ReadOptions;
import dev.cutoff.files.read.ReadMarket;
import dev.cutoff.files.research.Format;
import dev.cutoff.files.research.MarketFormats;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags for a market in a researchers' format. */
final class FormatFlags {
  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "The form of a file that does not describe itself: ${COMPLETION-CANDIDATES}.")
  private @Nullable Format format;

  @Option(
      names = "--capacity",
      paramLabel = "N",
      description = "The places at each project of a PrefLib file (default: 1).")
  private @Nullable Integer capacity;

  boolean isGiven() {
    return format != null || capacity != null;
  }

  ReadMarket read(Path market, ReadOptions options) {
    return MarketFormats.read(InputFile.allAt(market), options, format, capacity);
  }
}
