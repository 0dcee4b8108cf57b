package dev.cutoff.intake.console.coordinator.people;

import dev.cutoff.files.write.Listing;
import dev.cutoff.intake.app.access.TokenAdmin;
import dev.cutoff.intake.app.rounds.EntryType;
import dev.cutoff.intake.console.page.Done;
import dev.cutoff.intake.console.page.Downloads;
import dev.cutoff.intake.console.page.Entries;
import dev.cutoff.intake.console.page.Form;
import dev.cutoff.intake.console.page.Names;
import dev.cutoff.intake.console.page.Pages;
import dev.cutoff.intake.console.page.Redirect;
import dev.cutoff.intake.console.page.RoundVisit;
import dev.cutoff.intake.console.page.Tab;
import dev.cutoff.intake.console.page.View;
import dev.cutoff.intake.console.page.Visit;
import dev.cutoff.round.view.Demand;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.IssueTokenRequest;
import dev.cutoff.v1.RevokeTokenRequest;
import dev.cutoff.v1.Role;
import dev.cutoff.v1.Supervisor;
import dev.cutoff.wire.Protos;
import dev.cutoff.wire.RunMessages;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Body;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.annotation.RequestAttribute;
import io.micronaut.http.server.multipart.MultipartBody;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** Gives out personal sign-in links, singly or for a mail merge, and ends them. */
@Controller("/rounds/{id}")
@Pages
record LinksController(Entries entries, TokenAdmin tokens) {

  @Post("/link")
  View one(@RequestAttribute Visit visit, @Body MultipartBody body) {
    Form form = visit.form(body);
    RoundVisit in = visit.asCoordinator();
    Role role = form.has("applicant") ? Role.ROLE_APPLICANT : Role.ROLE_SUPERVISOR;
    String word = RunMessages.word(role);
    return new LinkPage(
        in.frame(
            form.has("applicant") ? Tab.APPLICANTS : Tab.SUPERVISORS,
            "Personal link of " + nameOf(in, role, form.text(word))),
        link(in, role, form.text(word)),
        in.path("/" + word, word, form.text(word)));
  }

  @Post("/link/end")
  HttpResponse<View> end(@RequestAttribute Visit visit, @Body MultipartBody body) {
    Form form = visit.form(body);
    RoundVisit in = visit.asCoordinator();
    Role role = form.has("applicant") ? Role.ROLE_APPLICANT : Role.ROLE_SUPERVISOR;
    String word = RunMessages.word(role);
    tokens.revoke(
        in.caller(),
        RevokeTokenRequest.newBuilder()
            .setHolder(
                Caller.newBuilder()
                    .setRole(role)
                    .setSubject(form.text(word))
                    .setRound(in.name().round()))
            .setOnlyInRound(true)
            .build());
    return Redirect.to(in.path("/" + word, word, form.text(word)), Done.LINKS_ENDED);
  }

  @Post(value = "/links", produces = MediaType.ALL)
  HttpResponse<byte[]> all(@RequestAttribute Visit visit, @Body MultipartBody body) {
    visit.form(body);
    RoundVisit in = visit.asCoordinator();
    Demand demand = entries.demand(in);
    List<Supervisor> supervisors = entries.all(in, EntryType.SUPERVISOR);
    BiFunction<Role, String, String> links =
        tokens
            .links(in.caller(), in.name(), demand.applicants().size() + supervisors.size())
            .andThen(visit::linkWith);
    List<String[]> rows =
        Stream.concat(
                demand.applicants().stream()
                    .map(
                        person ->
                            new String[] {
                              "applicant",
                              person.getId(),
                              person.getDisplayName(),
                              person.getEmail(),
                              demand.choosing(person).hasChosen() ? "yes" : "no",
                              links.apply(Role.ROLE_APPLICANT, person.getId())
                            }),
                supervisors.stream()
                    .map(
                        person ->
                            new String[] {
                              "supervisor",
                              person.getId(),
                              person.getDisplayName(),
                              person.getEmail(),
                              "",
                              links.apply(Role.ROLE_SUPERVISOR, person.getId())
                            }))
            .toList();
    return Downloads.of(
        Listing.of(
                in.name().round() + "-links",
                List.of("role", "id", "name", "email", "answered", "link"),
                Set.of(),
                rows.size(),
                rows::get)
            .asCsv(""));
  }

  private String nameOf(RoundVisit in, Role role, String id) {
    return (role == Role.ROLE_APPLICANT
            ? entries.find(in, EntryType.APPLICANT, id).map(Names::of)
            : entries.find(in, EntryType.SUPERVISOR, id).map(Names::of))
        .orElse(id);
  }

  private String link(RoundVisit in, Role role, String subject) {
    Caller holder =
        Caller.newBuilder().setRole(role).setSubject(subject).setRound(in.name().round()).build();
    return in.visit()
        .linkWith(
            tokens
                .issue(
                    in.caller(),
                    IssueTokenRequest.newBuilder()
                        .setHolder(holder)
                        .setLifetime(Protos.encode(TokenAdmin.LINK_LIFETIME))
                        .build())
                .getToken());
  }
}
