package dev.cutoff.intake.console.applicant;

import dev.cutoff.intake.app.rounds.EntryType;
import dev.cutoff.intake.app.rounds.People;
import dev.cutoff.intake.app.rounds.Teams;
import dev.cutoff.intake.app.runs.Offers;
import dev.cutoff.intake.app.runs.Outcomes;
import dev.cutoff.intake.console.page.Draft;
import dev.cutoff.intake.console.page.Entries;
import dev.cutoff.intake.console.page.Frame;
import dev.cutoff.intake.console.page.Names;
import dev.cutoff.intake.console.page.Refusals;
import dev.cutoff.intake.console.page.RoundVisit;
import dev.cutoff.intake.console.page.Search;
import dev.cutoff.intake.console.page.Slice;
import dev.cutoff.intake.console.page.Tab;
import dev.cutoff.intake.console.page.View;
import dev.cutoff.round.Refusal;
import dev.cutoff.v1.Applicant;
import dev.cutoff.v1.Explanation;
import dev.cutoff.v1.Project;
import dev.cutoff.v1.Role;
import dev.cutoff.wire.Errors;
import dev.cutoff.wire.RunName;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import jakarta.inject.Singleton;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gathers what an applicant's pages show. */
@Singleton
public final class ApplicantPages {
  private final Offers offers;
  private final Entries entries;
  private final People people;
  private final Outcomes outcomes;
  private final Teams teams;

  ApplicantPages(Entries entries, People people, Outcomes outcomes, Offers offers, Teams teams) {
    this.teams = teams;
    this.offers = offers;
    this.entries = entries;
    this.people = people;
    this.outcomes = outcomes;
  }

  /** Whether the visitor is an applicant, or acts for one. */
  public static boolean isChoosing(RoundVisit in) {
    return in.role() == Role.ROLE_APPLICANT
        || (in.isCoordinator() && !in.query("applicant").isEmpty());
  }

  Chooser chooser(RoundVisit in) {
    if (!isChoosing(in)) {
      throw Errors.of(Status.Code.PERMISSION_DENIED, "This page is for applicants.");
    }
    String id = in.isCoordinator() ? in.query("applicant") : in.caller().getSubject();
    // The etag is read first, so that a form never claims to have shown more than it did.
    return new Chooser(
        in,
        entries.get(in, EntryType.APPLICANT, id),
        people.choices(in.caller(), in.name(), id),
        entries.all(in, EntryType.PROJECT),
        entries.names(in));
  }

  public View choices(RoundVisit in, Draft draft) {
    Chooser chooser = chooser(in);
    Applicant self = chooser.self();
    Explanation result = result(in, self);
    return new ChoicesPage(
        frame(in, Tab.HOME, in.isCoordinator() ? "Choices of " + Names.of(self) : "My choices"),
        chooser,
        draft.over(self, Applicant.class, ChoicesPage::formOf),
        result,
        result != null && in.round().hasOffers()
            ? offers.get(in.caller(), Offers.nameOf(in.name(), self.getId()))
            : null,
        teams.get(in.caller(), chooser.self().getName()));
  }

  public View browse(RoundVisit in) {
    Chooser chooser = chooser(in);
    Search search = new Search(in.query("q"));
    List<Project> found =
        chooser.projects().stream()
            .filter(project -> in.query("show").isEmpty() || chooser.bar(project).isEmpty())
            .filter(project -> search.finds(chooser.names().textsOf(project)))
            .toList();
    return new BrowsePage(
        frame(in, Tab.PROJECTS, "Projects"), chooser, Slice.of(in.visit(), found));
  }

  public View project(RoundVisit in) {
    Project project = entries.get(in, EntryType.PROJECT, in.query("project"));
    return new ReadingPage(frame(in, Tab.PROJECTS, Names.of(project)), chooser(in), project);
  }

  View receipt(RoundVisit in) {
    return new ReceiptPage(frame(in, Tab.HOME, "Receipt"), chooser(in));
  }

  private static Frame frame(RoundVisit in, Tab tab, String heading) {
    return in.frame(in.isCoordinator() ? Tab.APPLICANTS : tab, heading);
  }

  private @Nullable Explanation result(RoundVisit in, Applicant self) {
    try {
      return in.isPublished()
          ? outcomes.explain(
              in.caller(),
              RunName.parse("run", in.round().getPublishedRun()).assignment(self.getId()))
          : null;
    } catch (StatusRuntimeException | Refusal refusal) {
      if (!Refusals.is(Status.Code.NOT_FOUND, refusal)) {
        throw refusal;
      }
      return null;
    }
  }
}
