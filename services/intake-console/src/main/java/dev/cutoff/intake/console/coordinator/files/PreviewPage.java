package dev.cutoff.intake.console.coordinator.files;

import static java.util.Objects.requireNonNull;

import dev.cutoff.core.spec.Table;
import dev.cutoff.core.spec.Words;
import dev.cutoff.files.internal.advice.RoleWords;
import dev.cutoff.files.read.Reading;
import dev.cutoff.intake.console.page.Draft;
import dev.cutoff.intake.console.page.Frame;
import dev.cutoff.intake.console.page.Option;
import dev.cutoff.intake.console.page.View;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How an upload was read and what it would change, before anything is stored.
 *
 * @param carried the files, which travel in the form so that any replica can read them again
 * @param isOvertaken whether the import was stopped because it is no longer what was shown
 */
public record PreviewPage(
    Frame frame, Draft draft, String carried, Trial trial, boolean isOvertaken) implements View {
  public static final int MOST_ROWS = 100;

  /** What a file or sheet can be said to hold, each as its correction. */
  public List<Option> options(Reading.OfTable file) {
    List<Option> options =
        new ArrayList<>(
            List.of(
                new Option(
                    "",
                    file.table() == null ? "Not read" : Words.capitalised(file.table().plural()))));
    Arrays.stream(Table.values())
        .forEach(
            table ->
                options.add(
                    new Option(table.plural() + "=" + file.source(), "Read as " + table.plural())));
    options.add(new Option("ignore=" + file.source(), "Do not read"));
    return options;
  }

  /** The same for a column. */
  public List<Option> options(Reading.OfTable file, Reading.OfColumn column) {
    Table table = requireNonNull(file.table());
    List<Option> options =
        new ArrayList<>(List.of(new Option("", RoleWords.of(column.role(), column.place()))));
    for (dev.cutoff.files.Role role : dev.cutoff.files.Role.of(table)) {
      IntStream places =
          role == dev.cutoff.files.Role.CHOICE
              ? IntStream.rangeClosed(1, Math.min(30, file.columns().size()))
              : IntStream.of(0);
      places.forEach(
          place ->
              options.add(
                  new Option(
                      table.plural()
                          + "."
                          + role.word()
                          + (place > 0 ? "_" + place : "")
                          + "=#"
                          + column.number(),
                      RoleWords.of(role, place))));
    }
    return options;
  }
}
