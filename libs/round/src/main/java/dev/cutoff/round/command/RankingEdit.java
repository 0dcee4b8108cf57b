package dev.cutoff.round.command;

import static java.util.stream.Collectors.toSet;

import com.google.common.collect.Maps;
import dev.cutoff.core.spec.Words;
import dev.cutoff.events.v1.Entry;
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.round.Refusal;
import dev.cutoff.round.fold.Entries;
import dev.cutoff.round.fold.MarketState;
import dev.cutoff.round.lists.Marks;
import dev.cutoff.round.view.Access;
import dev.cutoff.round.view.RankingSheet;
import dev.cutoff.round.view.RoundView;
import dev.cutoff.v1.Applicant;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.Ranking;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Decides a page of a ranking. It changes only the marks that differ from what that page showed.
 */
final class RankingEdit {
  private final RoundView round;
  private final Command.Rank form;
  private final Edits edits;
  private final RankingSheet sheet;
  private final Entry before;
  private final Marks shown;
  private final Marks stored;

  RankingEdit(RoundView round, Caller caller, Command.Rank form) {
    Access.requireRead(caller, round, EntryKind.ENTRY_KIND_RANKING, form.project());
    this.round = round;
    this.form = form;
    edits = new Edits(round, caller);
    sheet =
        RankingSheet.of(
            round,
            round
                .market()
                .project(form.project())
                .orElseThrow(() -> edits.missing(EntryKind.ENTRY_KIND_PROJECT, form.project())));
    EntryKind kind =
        sheet.ranker().isEmpty() ? EntryKind.ENTRY_KIND_RANKING : EntryKind.ENTRY_KIND_SUPERVISOR;
    String id = sheet.ranker().isEmpty() ? form.project() : sheet.ranker();
    Access.requireRead(caller, round, kind, id);
    Optional<MarketState.Versioned> current = edits.current(kind, id);
    before = current.map(MarketState.Versioned::entry).orElse(Entry.getDefaultInstance());
    shown = Marks.of(edits.shown(kind, id, current, form.shown()));
    stored = sheet.marks();
  }

  Decision decide() {
    Map<String, String> mine = new LinkedHashMap<>(stored.byApplicant());
    Map<String, String> theirs = new LinkedHashMap<>(mine);
    form.marks()
        .forEach(
            (applicant, typed) -> {
              String mark = checked(applicant, typed);
              if (!mark.equals(shown.of(applicant))) {
                mine.put(applicant, mark);
                if (stored.of(applicant).equals(shown.of(applicant)) && stillMeansTheSame(mark)) {
                  theirs.put(applicant, mark);
                }
              }
            });
    mine.values().removeIf(String::isEmpty);
    theirs.values().removeIf(String::isEmpty);
    if (!mine.equals(theirs)) {
      Entry ranking = Entries.holding(Ranking.getDefaultInstance());
      throw new Conflict(
          new Marks(mine).in(ranking).getRanking(),
          new Marks(theirs).in(ranking).getRanking(),
          sheet.etag());
    }
    // Saving with no change still says that the newcomers have been seen.
    if (mine.equals(stored.byApplicant()) && sheet.newcomers().isEmpty()) {
      return edits.unchanged();
    }
    Entry holder =
        before.hasSupervisor() || before.hasRanking()
            ? before
            : Entries.holding(Ranking.newBuilder().setProject(form.project()).build());
    return edits.store(before, withTheUnseen(new Marks(mine)).in(holder), true);
  }

  /**
   * A grade means the same while all are grades, and a rank while those who share it are the same.
   */
  private boolean stillMeansTheSame(String mark) {
    if (mark.isEmpty() || mark.equals(Marks.NO) || (stored.fitsGroups() && shown.fitsGroups())) {
      return true;
    }
    return !(form.inGroups() && shown.fitsGroups())
        && holders(stored, mark).stream()
            .allMatch(
                other -> shown.of(other).equals(mark) || mark.equals(form.marks().get(other)));
  }

  private static Set<String> holders(Marks marks, String mark) {
    return Maps.filterValues(marks.byApplicant(), mark::equals).keySet();
  }

  /** A new order leaves those who were not on the page where they stood among the rest. */
  private Marks withTheUnseen(Marks marks) {
    Set<String> listed = sheet.applicants().stream().map(Applicant::getId).collect(toSet());
    Predicate<String> isUnseen = id -> !listed.contains(id) && !form.marks().containsKey(id);
    return form.inGroups()
        ? marks
        : Weave.of(
            stored,
            new Marks(Maps.filterKeys(marks.byApplicant(), id -> !isUnseen.test(id))),
            isUnseen);
  }

  private String checked(String applicant, String typed) {
    if (typed.isEmpty() || typed.equalsIgnoreCase(Marks.NO)) {
      return typed.toLowerCase(Locale.ROOT);
    }
    if (!typed.matches("0*[1-9][0-9]{0,8}")) {
      throw Refusal.invalid(
          "rank",
          Words.quote(typed)
              + " is no rank for "
              + (sheet.applicants().stream().anyMatch(listed -> listed.getId().equals(applicant))
                  ? round.market().quoted(EntryKind.ENTRY_KIND_APPLICANT, applicant)
                  : Words.quote(applicant))
              + ". Count from 1, write no, or leave it empty.");
    }
    return Integer.toString(Integer.parseInt(typed));
  }
}
