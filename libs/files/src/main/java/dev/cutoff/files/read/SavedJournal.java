package dev.cutoff.files.read;

import dev.cutoff.core.funding.Funding;
import dev.cutoff.core.funding.JournalLine;
import dev.cutoff.core.spec.Decimals;
import dev.cutoff.core.spec.Words;
import dev.cutoff.files.BadInput;
import dev.cutoff.files.InputFile;
import dev.cutoff.files.ReadOptions;
import dev.cutoff.files.internal.Field;
import dev.cutoff.files.internal.cells.Body;
import dev.cutoff.files.internal.cells.Header;
import dev.cutoff.files.internal.cells.Notes;
import dev.cutoff.files.internal.cells.Others;
import dev.cutoff.files.internal.guess.HeaderSearch;
import dev.cutoff.files.sheet.CsvSheet;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Reads what an outcome has booked. */
public final class SavedJournal {
  private SavedJournal() {}

  /**
   * Its {@code journal.csv}; or for an outcome from before there were journals, the one that its
   * funding comes to.
   */
  public static List<JournalLine> read(Path outcome) {
    Path file = outcome.resolve("journal.csv");
    if (!Files.isRegularFile(file)) {
      SavedOutcome saved = SavedOutcome.read(outcome, notice -> {});
      if (saved.market().constraints().isItemised()) {
        throw new BadInput(file, "It is missing, so what was booked cannot be told. Put it back.");
      }
      return Funding.of(saved.market(), saved.matching(), List.of()).journal();
    }
    Header header =
        new HeaderSearch(List.of(Field.APPLICANT, Field.PROJECT), heading -> false, cell -> false)
            .find(CsvSheet.open(InputFile.of(file), ReadOptions.DEFAULT));
    int[] columns =
        Stream.of("payer", "applicant", "project", "amount")
            .flatMapToInt(heading -> Arrays.stream(header.headed(heading)))
            .toArray();
    if (columns.length != 4) {
      throw new BadInput(
          file,
          "It needs the columns payer, applicant, project and amount, once each. Use the file as it"
              + " was written.");
    }
    List<JournalLine> lines = new ArrayList<>();
    new Body(header, ReadOptions.DEFAULT, new Notes(), Others.NONE)
        .scan(
            row -> {
              BigDecimal amount = Decimals.parse(row.text(columns[3]));
              if (amount == null || amount.signum() < 0) {
                throw new BadInput(
                    file.toString(),
                    row.number(),
                    Words.quote(row.text(columns[3]))
                        + " is not an amount. Write it like 1234.50.");
              }
              return lines.add(
                  new JournalLine(
                      row.id(columns[0]), row.id(columns[1]), row.id(columns[2]), amount));
            });
    return lines;
  }
}
