package dev.cutoff.intake.console.page;

import static java.util.stream.Collectors.joining;

import dev.cutoff.wire.ChildName;
import java.util.List;
import java.util.function.Function;

/** The part of a long list that the address asks for. */
public record Slice<T>(Visit visit, List<T> items, int number, int total) {
  private static final int SIZE = 50;

  /** The parameters that say which list this is, and so stay the same from page to page. */
  private static final List<String> FILTERS =
      List.of("q", "show", "project", "applicant", "before", "after", "mailing", "order");

  public static <T> Slice<T> of(Visit visit, List<T> all) {
    int asked =
        visit.query("page").matches("[0-9]{1,7}") ? Integer.parseInt(visit.query("page")) : 1;
    int number = Math.max(1, Math.min(asked, (all.size() + SIZE - 1) / SIZE));
    return new Slice<>(
        visit,
        all.subList((number - 1) * SIZE, Math.min(all.size(), number * SIZE)),
        number,
        all.size());
  }

  /** The query that leads back to this list and page, for after an edit. */
  public static String query(Visit visit) {
    return query(visit, visit.query("page"));
  }

  private static String query(Visit visit, String page) {
    return "?"
        + FILTERS.stream()
            .filter(name -> !visit.query(name).isEmpty())
            .map(name -> name + "=" + ChildName.encode(visit.query(name)) + "&")
            .collect(joining())
        + "page="
        + ChildName.encode(page);
  }

  public <R> Slice<R> map(Function<T, R> row) {
    return with(items.stream().map(row).toList());
  }

  public <R> Slice<R> with(List<R> rows) {
    return new Slice<>(visit, rows, number, total);
  }

  public boolean isWhole() {
    return total <= SIZE;
  }

  /** From 1. */
  public int first() {
    return (number - 1) * SIZE + 1;
  }

  public int last() {
    return first() + items.size() - 1;
  }

  public String link(int pagesOn) {
    return query(visit, Integer.toString(number + pagesOn));
  }

  /** What an empty list says, with or without a search or a filter. */
  public String nothingFound(String what) {
    return visit.query("q").isEmpty() && visit.query("show").isEmpty()
        ? "There are no " + what + " yet."
        : "No " + what + " match.";
  }
}
