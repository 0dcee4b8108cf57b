package dev.cutoff.intake.console.supervisor;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Longs;
import dev.cutoff.intake.app.rounds.EntryType;
import dev.cutoff.intake.app.rounds.People;
import dev.cutoff.intake.console.page.Draft;
import dev.cutoff.intake.console.page.Entries;
import dev.cutoff.intake.console.page.Form;
import dev.cutoff.intake.console.page.Names;
import dev.cutoff.intake.console.page.NaturalOrder;
import dev.cutoff.intake.console.page.RoundVisit;
import dev.cutoff.intake.console.page.Slice;
import dev.cutoff.intake.console.page.Tab;
import dev.cutoff.intake.console.page.View;
import dev.cutoff.round.command.Command;
import dev.cutoff.round.lists.Marks;
import dev.cutoff.round.lists.Progress;
import dev.cutoff.round.view.RankingSheet;
import dev.cutoff.v1.Application;
import dev.cutoff.v1.Project;
import dev.cutoff.v1.Ranking;
import jakarta.inject.Singleton;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads and saves a project's ranking, whether it is its own or a supervisor's one ranking. */
@Singleton
record Rankings(Entries entries, People people) {
  private static final String RANK = "rank";

  View page(RoundVisit in, Draft draft) {
    Project project = entries.get(in, EntryType.PROJECT, in.query("project"));
    People.Ranked ranked =
        requireNonNull(
            people.rankings(in.caller(), in.name(), List.of(project.getId())).get(project.getId()));
    RankingSheet sheet = ranked.sheet().orElse(RankingSheet.BLANK);
    Optional<Marks> mine = draft.conflict().map(conflict -> Marks.of((Ranking) conflict.mine()));
    Optional<Marks> theirs =
        draft.conflict().map(conflict -> Marks.of((Ranking) conflict.theirs()));
    Map<String, String> typed = typedIn(draft.typed());
    // From page to page the order stays as it was, so that saving one moves nobody to another.
    Long pinned = ranked.sheet().isEmpty() ? null : Longs.tryParse(in.query("order"));
    Map<String, Integer> ranks =
        (pinned == null
                ? sheet.marks()
                : people.marksAt(in.caller(), in.name(), project.getId(), pinned))
            .order()
            .ranks();
    List<Application> bestFirst =
        NaturalOrder.sorted(ranked.applications(), Application::getApplicant).stream()
            .sorted(
                Comparator.comparingInt(
                    who -> ranks.getOrDefault(who.getApplicant(), Integer.MAX_VALUE)))
            .toList();
    Slice<RankingPage.Row> rows =
        Slice.of(in.visit(), bestFirst)
            .map(
                who -> {
                  String id = who.getApplicant();
                  String rank =
                      mine.map(marks -> marks.of(id))
                          .orElse(typed.getOrDefault(id, sheet.marks().of(id)));
                  return new RankingPage.Row(
                      who,
                      rank,
                      theirs.map(marks -> marks.of(id)).filter(other -> !other.equals(rank)),
                      sheet.newcomers().contains(id));
                });
    return new RankingPage(
        in.frame(in.isCoordinator() ? Tab.PROJECTS : Tab.HOME, "Ranking for " + Names.of(project)),
        project,
        entries.names(in).supervisor(ranked.ranker()),
        draft.over(Form.of("etag", sheet.etag())),
        rows,
        sheet,
        in.query("show").isEmpty() ? sheet.marks().fitsGroups() : in.query("show").equals("groups"),
        ranked.sheet().isPresent() && in.agenda().mayRank());
  }

  void save(RoundVisit in, Form form) {
    entries.give(
        in,
        new Command.Rank(
            in.query("project"), typedIn(form), form.text("way").equals("groups"), form.shown()));
  }

  /** A program may number its rows, as applicant0 and rank0. */
  private static Map<String, String> typedIn(Form form) {
    Map<String, String> typed = new LinkedHashMap<>();
    form.texts("applicant").forEach(id -> typed.put(id, form.text(Form.nameOf(RANK, id))));
    form.rows("applicant")
        .forEach(row -> typed.put(form.text("applicant" + row), form.text(RANK + row)));
    return typed;
  }

  /** For each of a supervisor's projects whose ranking they can see. */
  Map<String, Progress> progress(RoundVisit in, List<Project> projects) {
    Map<String, Progress> progress = new HashMap<>();
    people
        .rankings(in.caller(), in.name(), projects.stream().map(Project::getId).toList())
        .forEach(
            (project, ranked) ->
                ranked.sheet().ifPresent(sheet -> progress.put(project, sheet.atProject())));
    return progress;
  }
}
