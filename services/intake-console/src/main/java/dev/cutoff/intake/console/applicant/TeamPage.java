package dev.cutoff.intake.console.applicant;

import dev.cutoff.intake.console.page.Draft;
import dev.cutoff.intake.console.page.Frame;
import dev.cutoff.intake.console.page.Names;
import dev.cutoff.intake.console.page.View;
import dev.cutoff.v1.Team;
import dev.cutoff.v1.TeamMember;
import java.util.List;
import java.util.stream.Collectors;

/** An applicant's team and invitations. */
public record TeamPage(Frame frame, Chooser chooser, Team team, Draft draft) implements View {
  public static String label(TeamMember member) {
    return Names.or(member.getDisplayName(), member.getApplicant());
  }

  /** All of them, however many: nobody should join someone whom they were not shown. */
  public static String names(List<TeamMember> members) {
    return members.stream().map(TeamPage::label).collect(Collectors.joining(", "));
  }

  public boolean mayChange() {
    return frame.in().isOpen() && frame.in().plan().getLargestTeam() > 0;
  }
}
