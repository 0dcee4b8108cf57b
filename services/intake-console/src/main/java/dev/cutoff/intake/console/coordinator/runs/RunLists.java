package dev.cutoff.intake.console.coordinator.runs;

import com.google.common.collect.Lists;
import dev.cutoff.intake.app.Page;
import dev.cutoff.intake.app.rounds.EntryType;
import dev.cutoff.intake.app.runs.RoundChecks;
import dev.cutoff.intake.app.runs.Runs;
import dev.cutoff.intake.console.coordinator.controls.Aim;
import dev.cutoff.intake.console.page.Draft;
import dev.cutoff.intake.console.page.Entries;
import dev.cutoff.intake.console.page.Option;
import dev.cutoff.intake.console.page.RoundVisit;
import dev.cutoff.intake.console.page.Slice;
import dev.cutoff.intake.console.page.Tab;
import dev.cutoff.intake.console.page.View;
import dev.cutoff.v1.CheckRoundRequest;
import dev.cutoff.v1.Concern;
import dev.cutoff.v1.ConcernKind;
import dev.cutoff.v1.CreateRunRequest;
import dev.cutoff.v1.ListRunsRequest;
import dev.cutoff.v1.Run;
import dev.cutoff.wire.internal.EntryName;
import io.grpc.StatusRuntimeException;
import jakarta.inject.Singleton;
import java.util.List;

/** Gathers the page on which runs start. */
@Singleton
public record RunLists(Runs runs, RoundChecks checks, Entries entries) {

  private static final int MOST_NAMED = 8;

  public View forReader(RoundVisit in) {
    return new ReaderPage(in.frame(Tab.RUNS, "Runs"), Slice.of(in.visit(), newestFirst(in)));
  }

  private List<ShownRun> newestFirst(RoundVisit in) {
    ListRunsRequest.Builder request = ListRunsRequest.newBuilder().setParent(in.round().getName());
    return Lists.reverse(
            Page.all(token -> runs.list(in.caller(), request.setPageToken(token).build())))
        .stream()
        .map(run -> new ShownRun(in, run))
        .toList();
  }

  View page(RoundVisit in, Draft draft) {
    List<ShownRun> newestFirst = newestFirst(in);
    Draft form =
        draft.over(
            RunForm.defaults(
                Aim.of(
                    Run.newBuilder()
                        .setOptions(checks.usualOptions(in.caller(), in.name()))
                        .build()),
                newestFirst.stream().filter(ShownRun::isPublished).map(ShownRun::run).findFirst(),
                newestFirst.stream().map(ShownRun::run).findFirst()));
    return new RunListPage(
        in.frame(Tab.RUNS, "Runs"),
        concerns(in, asked(in, form)).stream()
            .map(
                concern ->
                    new RunListPage.Doubt(
                        concern,
                        concern.getEntriesList().stream()
                            .limit(MOST_NAMED)
                            .map(name -> link(in, concern, name))
                            .toList()))
            .toList(),
        form,
        Slice.of(in.visit(), newestFirst),
        newestFirst.stream()
            .filter(ShownRun::hasSucceeded)
            .map(run -> new Option(Integer.toString(run.number()), run.label()))
            .toList());
  }

  boolean wouldFail(RoundVisit in, CreateRunRequest run) {
    return concerns(in, run).stream()
        .anyMatch(concern -> concern.getKind() == ConcernKind.CONCERN_KIND_FAULT);
  }

  private List<Concern> concerns(RoundVisit in, CreateRunRequest run) {
    return checks
        .check(
            in.caller(),
            CheckRoundRequest.newBuilder()
                .setName(in.round().getName())
                .setRun(run.getRun())
                .setAfresh(run.getAfresh())
                .build())
        .getConcernsList();
  }

  /** The run that the form asks for as it stands, or the usual one if it cannot be read. */
  private static CreateRunRequest asked(RoundVisit in, Draft form) {
    try {
      return RunForm.read(in, form.shown());
    } catch (StatusRuntimeException mistyped) {
      return RunForm.read(in, form.stored());
    }
  }

  private Option link(RoundVisit in, Concern concern, String name) {
    EntryName entry = EntryName.parse("entry", name);
    String id = entry.id();
    boolean isOfTheirList =
        concern.getKind() != ConcernKind.CONCERN_KIND_FAULT
            && concern.getKind() != ConcernKind.CONCERN_KIND_TWINS;
    return switch (entry.table()) {
      case APPLICANTS ->
          new Option(
              in.path(isOfTheirList ? "/choices" : "/applicant", "applicant", id),
              entries.labels(in, EntryType.APPLICANT).apply(id));
      case PLACEMENTS ->
          new Option(
              in.path("/placement", "applicant", id),
              entries.labels(in, EntryType.APPLICANT).apply(id));
      case PROJECTS ->
          new Option(
              in.path("/project", "project", id), entries.labels(in, EntryType.PROJECT).apply(id));
      case RANKINGS ->
          new Option(
              in.path("/ranking", "project", id), entries.labels(in, EntryType.PROJECT).apply(id));
      case SUPERVISORS ->
          new Option(
              in.path("/supervisor", "supervisor", id),
              entries.labels(in, EntryType.SUPERVISOR).apply(id));
      case ROOMS -> new Option(in.path("/room", "room", id), id);
      case FUNDS -> new Option(in.path("/fund", "fund", id), id);
      case LIMITS -> new Option(in.path("/limit", "limit", id), id);
    };
  }
}
