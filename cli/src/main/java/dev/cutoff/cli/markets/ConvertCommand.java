package dev.cutoff.cli.markets;

import dev.cutoff.cli.command.Exit;
import dev.cutoff.cli.command.Subcommand;
import dev.cutoff.core.market.FreezeOptions;
import dev.cutoff.core.market.Frozen;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.files.read.ReadMarket;
import dev.cutoff.files.research.Conversion;
import dev.cutoff.files.research.Format;
import dev.cutoff.files.write.Folders;
import dev.cutoff.files.write.MarketFiles;
import dev.cutoff.files.write.MarketListings;
import dev.cutoff.files.write.OutputFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code convert}: a market in another form. */
@Command(
    name = "convert",
    description = "Writes a market as plain CSV, or in a researchers' format.")
public final class ConvertCommand extends Subcommand {
  @Parameters(
      paramLabel = "MARKET",
      description = "A folder of CSV files, a workbook, or a researchers' file.")
  private Path market = Path.of("");

  @Option(
      names = "--to",
      required = true,
      paramLabel = "FORMAT",
      description = "One of ${COMPLETION-CANDIDATES}.")
  private Format format = Format.CSV;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "PATH",
      description = "The file to write; for csv, the folder.")
  private Path target = Path.of("");

  @Mixin private ReadFlags reading = new ReadFlags();

  @Override
  public Integer call() {
    ReadMarket read = reading.read(market, this);
    MarketSpec spec = read.spec();
    FreezeOptions freezing = reading.freeze(FreezeOptions.Order.LISTED);
    if (format == Format.CSV) {
      MarketFiles.write(MarketListings.of(Frozen.of(spec, freezing).stated()), target);
    } else {
      Path file = target.toAbsolutePath();
      Path folder = file.getParent();
      if (folder == null || Files.isDirectory(file)) {
        throw misuse(target + " is a folder. With --to " + format + ", --out names a file.");
      }
      Conversion conversion =
          Conversion.of(spec, freezing, format, String.valueOf(file.getFileName()));
      Folders.checkFree(folder, conversion.files().stream().map(OutputFile::path).toList());
      Folders.write(folder, conversion.files(), List.of());
      notices(conversion.notices());
      warnings(conversion.warnings());
    }
    out().println("Wrote " + target + ".");
    warnings(read.warnings());
    return Exit.DONE;
  }
}
