package dev.cutoff.intake.web;

import static j2html.TagCreator.each;
import static j2html.TagCreator.span;
import static j2html.TagCreator.text;
import static java.util.stream.Collectors.toSet;

import com.google.protobuf.FieldMask;
import dev.cutoff.core.spec.Table;
import dev.cutoff.core.spec.Words;
import dev.cutoff.files.report.Markup;
import dev.cutoff.files.report.Markup.Column;
import dev.cutoff.files.write.Listing;
import dev.cutoff.intake.app.EntryType;
import dev.cutoff.intake.app.MarketEntries;
import dev.cutoff.intake.app.Rounds;
import dev.cutoff.intake.app.TokenAdmin;
import dev.cutoff.v1.Applicant;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.DeleteApplicantRequest;
import dev.cutoff.v1.IssueTokenRequest;
import dev.cutoff.v1.Project;
import dev.cutoff.v1.Ranking;
import dev.cutoff.v1.Role;
import dev.cutoff.v1.Round;
import dev.cutoff.v1.Share;
import dev.cutoff.v1.Supervisor;
import dev.cutoff.v1.UpdateProjectRequest;
import dev.cutoff.v1.UpdateSupervisorRequest;
import dev.cutoff.wire.Protos;
import dev.cutoff.wire.RoundName;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Body;
import io.micronaut.http.annotation.Consumes;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.annotation.Produces;
import io.micronaut.http.annotation.RequestAttribute;
import io.micronaut.http.server.multipart.MultipartBody;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import j2html.TagCreator;
import j2html.tags.DomContent;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;

/** The lists of projects, applicants and supervisors, and the edits made from them. */
@Controller("/rounds/{id}")
@ExecuteOn(TaskExecutors.IO)
@Consumes(MediaType.MULTIPART_FORM_DATA)
@Produces(MediaType.TEXT_HTML)
final class MarketPages {
  /** Long enough for a round and its appeals. */
  private static final Duration LINK_LIFETIME = Duration.ofDays(180);

  private final Rounds rounds;
  private final MarketEntries entries;
  private final TokenAdmin tokens;
  private final Guard guard;
  private final ApplicantPages applicantPages;

  MarketPages(
      Rounds rounds,
      MarketEntries entries,
      TokenAdmin tokens,
      Guard guard,
      ApplicantPages applicantPages) {
    this.rounds = rounds;
    this.entries = entries;
    this.tokens = tokens;
    this.guard = guard;
    this.applicantPages = applicantPages;
  }

  static String team(Project project) {
    return Words.list(project.getSupervisorsList().stream().map(Share::getSupervisor).toList());
  }

  static String label(Project project) {
    return project.getTitle().isEmpty() ? project.getId() : project.getTitle();
  }

  /** The form with which a coordinator, or the supervisor, sets a budget. */
  static DomContent budgetForm(Visit visit, Round round, Supervisor supervisor) {
    return Controls.post(
            visit,
            Frame.path(round) + "/budget" + Slice.query(visit),
            Controls.hidden("supervisor", supervisor.getId()),
            Controls.hidden("etag", supervisor.getEtag()),
            Controls.box("number", "budget", supervisor.getBudget())
                .withMin("0")
                .withStep("any")
                .isRequired()
                .attr("aria-label", "Budget of " + supervisor.getId()),
            Controls.action("Save", "budget of " + supervisor.getId()))
        .withClass("inline");
  }

  @Get("/projects")
  HttpResponse<String> projects(@RequestAttribute Visit visit, String id) {
    RoundName name = visit.round(id);
    Round round = rounds.get(visit.caller, name.toString());
    Slice<Project> slice =
        Slice.of(
            visit,
            entries.all(visit.caller, EntryType.PROJECT, name).stream()
                .filter(
                    project ->
                        Controls.matches(visit, project.getId(), project.getTitle(), team(project)))
                .toList());
    return Frame.inRound(
        visit,
        round,
        "/projects",
        "Projects",
        Controls.search(visit, "Title or supervisor", null),
        visit.is(Role.ROLE_APPLICANT) && slice.total() > 0
            ? applicantPages.browse(visit, name, round, slice)
            : slice.table(
                visit,
                "Projects",
                nothing(visit, "projects"),
                List.of(
                    Column.text("Project"),
                    Column.text("Places"),
                    Column.text("Supervisors"),
                    Column.number("Cost of a place")),
                project ->
                    List.of(
                        Markup.named(project.getTitle(), project.getId()),
                        visit.is(Role.ROLE_COORDINATOR)
                            ? capacityForm(visit, round, project)
                            : project.getCapacity(),
                        team(project),
                        project.getCost())));
  }

  @Post("/capacity")
  HttpResponse<String> saveCapacity(
      @RequestAttribute Visit visit, String id, @Body MultipartBody body) {
    Form form = visit.form(body);
    Project project =
        Project.newBuilder()
            .setName(visit.round(id).entry(Table.PROJECTS, form.text("project")))
            .setEtag(form.text("etag"))
            .setCapacity(form.whole("capacity"))
            .build();
    UpdateProjectRequest request =
        UpdateProjectRequest.newBuilder()
            .setProject(project)
            .setUpdateMask(FieldMask.newBuilder().addPaths("capacity"))
            .setRequestId(form.text("request"))
            .build();
    ErrorPages.keeping(
        "your capacity of " + project.getCapacity(),
        () ->
            entries.update(
                visit.caller, EntryType.PROJECT, project, request.getUpdateMask(), false, request));
    return Frame.redirect("/rounds/" + id + "/projects" + Slice.query(visit), Frame.Done.SAVED);
  }

  @Get("/applicants")
  HttpResponse<String> applicants(@RequestAttribute Visit visit, String id) {
    Round round = rounds.getToManage(visit.caller, visit.round(id));
    boolean unanswered = visit.query("show").equals("unanswered");
    Slice<Applicant> slice =
        Slice.of(
            visit,
            entries.all(visit.caller, EntryType.APPLICANT, visit.round(id)).stream()
                .filter(
                    applicant ->
                        (!unanswered || applicant.getChoicesCount() == 0)
                            && Controls.matches(
                                visit,
                                applicant.getId(),
                                applicant.getDisplayName(),
                                applicant.getEmail()))
                .toList());
    return Frame.inRound(
        visit,
        round,
        "/applicants",
        "Applicants",
        Controls.search(
            visit,
            "Name, id or email",
            TagCreator.label(
                    Controls.box("checkbox", "show", "unanswered").withCondChecked(unanswered),
                    text(" Only those who have not chosen"))
                .withClass("check")),
        slice.table(
            visit,
            "Applicants",
            unanswered && visit.query("q").isEmpty()
                ? "Everyone has chosen."
                : nothing(visit, "applicants"),
            List.of(
                Column.text("Applicant"),
                Column.text("Choices"),
                Column.text("Email"),
                Column.text("Action")),
            applicant ->
                List.of(
                    Markup.named(applicant.getDisplayName(), applicant.getId()),
                    applicant.getChoicesCount() == 0
                        ? span("Not yet").withClass("badge")
                        : Words.list(ApplicantPages.inOrder(applicant)),
                    applicant.getEmail(),
                    Controls.confirmed(
                        "Withdraw",
                        "Later runs will leave them out.",
                        Controls.post(
                            visit,
                            Frame.path(round) + "/withdraw" + Slice.query(visit),
                            Controls.hidden("applicant", applicant.getId()),
                            Controls.hidden("etag", applicant.getEtag()),
                            Controls.action("Confirm", "withdraw " + applicant.getId())
                                .withClass("danger"))))));
  }

  @Post("/withdraw")
  HttpResponse<String> withdraw(
      @RequestAttribute Visit visit, String id, @Body MultipartBody body) {
    Form form = visit.form(body);
    DeleteApplicantRequest request =
        DeleteApplicantRequest.newBuilder()
            .setName(visit.round(id).entry(Table.APPLICANTS, form.text("applicant")))
            .setEtag(form.text("etag"))
            .setRequestId(form.text("request"))
            .build();
    ErrorPages.keeping(
        "the withdrawal",
        () ->
            entries.delete(
                visit.caller, EntryType.APPLICANT, request.getName(), request.getEtag(), request));
    return Frame.redirect(
        "/rounds/" + id + "/applicants" + Slice.query(visit), Frame.Done.WITHDRAWN);
  }

  @Get("/supervisors")
  HttpResponse<String> supervisors(@RequestAttribute Visit visit, String id) {
    RoundName name = visit.round(id);
    Round round = rounds.getToManage(visit.caller, name);
    Set<String> ranked =
        entries.all(visit.caller, EntryType.RANKING, name).stream()
            .filter(ranking -> ranking.getApplicantsCount() > 0)
            .map(Ranking::getProject)
            .collect(toSet());
    Map<String, List<String>> toRank = new HashMap<>();
    entries.all(visit.caller, EntryType.PROJECT, name).stream()
        .filter(project -> !ranked.contains(project.getId()))
        .forEach(
            project ->
                project
                    .getSupervisorsList()
                    .forEach(
                        share ->
                            toRank
                                .computeIfAbsent(share.getSupervisor(), first -> new ArrayList<>())
                                .add(project.getId())));
    Slice<Supervisor> slice =
        Slice.of(
            visit,
            entries.all(visit.caller, EntryType.SUPERVISOR, name).stream()
                .filter(supervisor -> Controls.matches(visit, supervisor.getId()))
                .toList());
    return Frame.inRound(
        visit,
        round,
        "/supervisors",
        "Supervisors",
        Controls.search(visit, "Name", null),
        slice.table(
            visit,
            "Supervisors",
            nothing(visit, "supervisors"),
            List.of(Column.text("Supervisor"), Column.text("Budget"), Column.text("Rankings")),
            supervisor ->
                List.of(
                    supervisor.getId(),
                    budgetForm(visit, round, supervisor),
                    toRank.containsKey(supervisor.getId())
                        ? each(
                            span("Not yet").withClass("badge"),
                            text(
                                " "
                                    + Words.list(
                                        toRank.getOrDefault(supervisor.getId(), List.of()))))
                        : "Done")));
  }

  @Post("/budget")
  HttpResponse<String> saveBudget(
      @RequestAttribute Visit visit, String id, @Body MultipartBody body) {
    Form form = visit.form(body);
    Supervisor supervisor =
        Supervisor.newBuilder()
            .setName(visit.round(id).entry(Table.SUPERVISORS, form.text("supervisor")))
            .setEtag(form.text("etag"))
            .setBudget(form.text("budget"))
            .build();
    UpdateSupervisorRequest request =
        UpdateSupervisorRequest.newBuilder()
            .setSupervisor(supervisor)
            .setUpdateMask(FieldMask.newBuilder().addPaths("budget"))
            .setRequestId(form.text("request"))
            .build();
    ErrorPages.keeping(
        "your budget of " + supervisor.getBudget(),
        () ->
            entries.update(
                visit.caller,
                EntryType.SUPERVISOR,
                supervisor,
                request.getUpdateMask(),
                false,
                request));
    return Frame.redirect(
        "/rounds/"
            + id
            + (visit.is(Role.ROLE_COORDINATOR) ? "/supervisors" + Slice.query(visit) : ""),
        Frame.Done.SAVED);
  }

  @Post(value = "/links", produces = MediaType.ALL)
  HttpResponse<byte[]> links(
      HttpRequest<?> request, @RequestAttribute Visit visit, String id, @Body MultipartBody body) {
    visit.form(body);
    BiFunction<Role, String, String> link =
        (role, subject) ->
            guard.baseUrl(request)
                + SignInPages.PATH
                + "#"
                + tokens
                    .issue(
                        visit.caller,
                        IssueTokenRequest.newBuilder()
                            .setHolder(
                                Caller.newBuilder().setRole(role).setSubject(subject).setRound(id))
                            .setLifetime(Protos.encode(LINK_LIFETIME))
                            .build())
                    .getToken();
    List<String[]> rows = new ArrayList<>();
    entries
        .all(visit.caller, EntryType.APPLICANT, visit.round(id))
        .forEach(
            applicant ->
                rows.add(
                    new String[] {
                      "applicant",
                      applicant.getId(),
                      applicant.getDisplayName(),
                      applicant.getEmail(),
                      applicant.getChoicesCount() > 0 ? "yes" : "no",
                      link.apply(Role.ROLE_APPLICANT, applicant.getId())
                    }));
    entries
        .all(visit.caller, EntryType.SUPERVISOR, visit.round(id))
        .forEach(
            supervisor ->
                rows.add(
                    new String[] {
                      "supervisor",
                      supervisor.getId(),
                      "",
                      "",
                      "",
                      link.apply(Role.ROLE_SUPERVISOR, supervisor.getId())
                    }));
    return Downloads.of(
        Listing.of(
                id + "-links",
                List.of("role", "id", "name", "email", "answered", "link"),
                Set.of(),
                rows.size(),
                rows::get)
            .asCsv(""));
  }

  private static DomContent capacityForm(Visit visit, Round round, Project project) {
    return Controls.post(
            visit,
            Frame.path(round) + "/capacity" + Slice.query(visit),
            Controls.hidden("project", project.getId()),
            Controls.hidden("etag", project.getEtag()),
            Controls.box("number", "capacity", project.getCapacity())
                .withMin("0")
                .isRequired()
                .withClass("short")
                .attr("aria-label", "Places at " + project.getId()),
            Controls.action("Save", "places at " + project.getId()))
        .withClass("inline");
  }

  private static String nothing(Visit visit, String what) {
    return visit.query("q").isEmpty()
        ? "This round has no " + what + " yet."
        : "No " + what + " match " + Words.quote(visit.query("q")) + ".";
  }
}
