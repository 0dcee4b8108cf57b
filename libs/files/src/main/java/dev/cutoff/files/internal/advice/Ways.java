package dev.cutoff.files.internal.advice;

import dev.cutoff.core.remark.Remedy;
import dev.cutoff.core.remark.Remedy.Setting;
import dev.cutoff.core.spec.Table;
import dev.cutoff.files.Corrections;
import dev.cutoff.files.Role;
import dev.cutoff.files.internal.Offer;
import dev.cutoff.files.internal.cells.Contradictions;
import dev.cutoff.files.internal.cells.Header;
import dev.cutoff.files.internal.cells.Places;
import dev.cutoff.files.internal.cells.Sample;
import dev.cutoff.files.internal.guess.Interpretation;
import dev.cutoff.files.internal.guess.Sources;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Spells out what an offer leaves open, in every way that no heading contradicts. */
final class Ways {
  private static final int MOST = 24;

  /** A column with one of these may turn out to have another. */
  private static final Set<Role> LOOSE =
      Set.of(Role.IGNORE, Role.NAME, Role.EMAIL, Role.TITLE, Role.OTHER_ID);

  private final @Nullable Interpretation told;

  Ways(Attempt attempt) {
    told = attempt.told().orElse(null);
  }

  /** Each is a list of remedies to use together. Only a capacity's number stays open. */
  List<List<Remedy>> of(Offer offer) {
    List<List<Remedy>> ways = List.of(List.of());
    for (Remedy open : offer.remedies()) {
      List<Remedy> choices = spelt(open).toList();
      ways =
          ways.stream()
              .flatMap(
                  way ->
                      choices.stream()
                          .filter(
                              next ->
                                  way.stream().noneMatch(earlier -> Remedies.clash(earlier, next)))
                          .map(next -> Stream.concat(way.stream(), Stream.of(next)).toList()))
              .limit(MOST)
              .toList();
    }
    return ways;
  }

  private Stream<Remedy> spelt(Remedy open) {
    return switch (open.setting()) {
      case COLUMN -> columns(open);
      case TABLE -> tables(open);
      case CAPACITY -> Stream.of(open);
      default -> open.values().stream().map(open.setting()::to);
    };
  }

  private Stream<Remedy> columns(Remedy open) {
    Corrections.OfColumn wanted = Remedies.column(open);
    Sample sample = told == null ? null : told.sample(wanted.table()).orElse(null);
    if (sample == null) {
      return Stream.empty();
    }
    Header header = sample.header();
    Stream<String> names =
        !open.subject().isEmpty()
            ? Stream.of(open.subject())
            : IntStream.range(0, header.width())
                .filter(
                    column ->
                        LOOSE.contains(header.meaning(column).role()) && !sample.isEmpty(column))
                .mapToObj(header::name);
    return names
        .filter(
            name -> !Contradictions.between(wanted.table(), wanted.role(), heading(header, name)))
        .filter(
            name ->
                !open.subject().isEmpty()
                    || wanted.role() != Role.CHOICE
                    || Places.hinted(heading(header, name)) <= wanted.place())
        .map(name -> open.of(wanted.table(), name));
  }

  /** The heading of the column that a remedy names. */
  static String heading(Header header, String name) {
    return name.matches("#\\d{1,5}")
        ? header.heading(Integer.parseInt(name.substring(1)) - 1)
        : name;
  }

  private Stream<Remedy> tables(Remedy open) {
    if (told == null) {
      return open.subject().isEmpty() ? Stream.empty() : Stream.of(open);
    }
    Sources sources = told.sources();
    List<String> roles =
        !open.values().isEmpty()
            ? open.values()
            : Arrays.stream(Table.values())
                .filter(
                    table ->
                        sources.all().stream()
                            .noneMatch(source -> sources.tableIn(source) == table))
                .map(Table::plural)
                .toList();
    Stream<String> names =
        !open.subject().isEmpty()
            ? Stream.of(open.subject())
            : sources.all().stream()
                .filter(source -> sources.tableIn(source) == null)
                .map(source -> source.place);
    return names.flatMap(name -> roles.stream().map(role -> Setting.TABLE.to(role).of(null, name)));
  }
}
