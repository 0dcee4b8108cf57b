package dev.cutoff.cli.markets;

import dev.cutoff.cli.command.Flags;
import dev.cutoff.cli.command.Subcommand;
import dev.cutoff.core.remark.Remarks;
import dev.cutoff.files.BadInput;
import dev.cutoff.files.Corrections;
import dev.cutoff.files.InputFile;
import dev.cutoff.files.ReadOptions;
import dev.cutoff.files.internal.advice.SavedAnswers;
import dev.cutoff.files.read.Background;
import dev.cutoff.files.read.MarketReader;
import dev.cutoff.files.read.ReadMarket;
import dev.cutoff.files.research.Format;
import dev.cutoff.files.research.MarketFormats;
import dev.cutoff.wire.internal.MergeBase;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The flags that settle what a market's files leave open. */
public final class FileFlags {
  @Option(
      names = "--cells",
      paramLabel = "ranks|scores",
      description = "What the cells of a grid hold: ranks (low is good) or scores (high is good).")
  private ReadOptions.@Nullable Cells cells;

  @Option(
      names = "--decimal",
      paramLabel = "point|comma",
      description = "The decimal mark, where a number such as 7.500 could be read two ways.")
  private ReadOptions.@Nullable DecimalMark decimal;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The code page of files that are not Unicode, such as windows-1251.")
  private @Nullable Charset encoding;

  @Option(
      names = "--column",
      paramLabel = "TABLE.ROLE=HEADING",
      converter = ColumnFlag.class,
      description =
          "What a column is, by its heading or number, such as applicants.score=Average or"
              + " applicants.choice_1=#3. The role ignore leaves it unread.")
  private List<Corrections.OfColumn> columns = new ArrayList<>();

  @Option(
      names = "--table",
      paramLabel = "ROLE=NAME",
      converter = TableFlag.class,
      description = "What a file or sheet is, such as supervisors=staff.csv or ignore=Notes.")
  private List<Corrections.OfTable> tables = new ArrayList<>();

  @Option(names = "--strict", description = "Refuse a market whose reading has warnings.")
  private boolean strict;

  @Option(
      names = "--capacity",
      paramLabel = "N",
      description =
          "The places of each project for which the files give none. With it, a file of choices"
              + " needs no table of projects.")
  private @Nullable Integer capacity;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "The form of a file that does not describe itself: ${COMPLETION-CANDIDATES}.")
  private @Nullable Format format;

  private List<String> kept = List.of();

  ReadOptions options() {

    return new ReadOptions(
        cells,
        decimal,
        encoding,
        ReadOptions.Limits.DEFAULT,
        new Corrections(tables, columns),
        strict,
        capacity,
        kept);
  }

  /** Has these columns of the applicants kept. */
  void keep(List<String> headings) {
    kept = headings;
  }

  /** Reads a market, and prints how it was understood. */
  public ReadMarket read(Path market, Subcommand command) {
    ReadMarket read =
        MarketFormats.read(SavedAnswers.withFilesAt(market), options(), format, capacity);
    if (strict && !read.warnings().isEmpty()) {
      throw new BadInput(market, String.join(" ", Remarks.of(read.warnings()).worded(Flags::of)));
    }
    command.notices(read.notices());
    return read;
  }

  /** Merges files into a market, and prints nothing. */
  public ReadMarket readInto(MergeBase current, Path market, Subcommand command) {
    if (format != null) {
      throw command.misuse(
          "Only tables can be merged. Convert the market to CSV first, or leave out --merge.");
    }
    return MarketReader.readInto(
        current.spec(),
        new Background(current.formerNames(), current.hasMoney()),
        SavedAnswers.withFilesAt(market),
        options());
  }

  /** Whether the market is read as tables, and not in a researchers' format. */
  boolean readsTables(Path market) {
    return format == null
        ? !MarketFormats.describesItself(InputFile.allAt(market))
        : format == Format.CSV;
  }

  private static <T> T parsed(Supplier<T> parser) {
    try {
      return parser.get();
    } catch (IllegalArgumentException wrong) {
      throw new CommandLine.TypeConversionException(String.valueOf(wrong.getMessage()));
    }
  }

  static final class ColumnFlag implements CommandLine.ITypeConverter<Corrections.OfColumn> {
    @Override
    public Corrections.OfColumn convert(String text) {
      return parsed(() -> Corrections.OfColumn.parse(text));
    }
  }

  static final class TableFlag implements CommandLine.ITypeConverter<Corrections.OfTable> {
    @Override
    public Corrections.OfTable convert(String text) {
      return parsed(() -> Corrections.OfTable.parse(text));
    }
  }
}
