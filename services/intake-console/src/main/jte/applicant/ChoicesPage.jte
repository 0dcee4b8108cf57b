@import dev.cutoff.intake.console.applicant.ChoicesPage
@import dev.cutoff.intake.console.applicant.Chooser
@import dev.cutoff.intake.console.applicant.TeamPage
@import dev.cutoff.intake.console.page.RoundVisit
@import dev.cutoff.v1.Role
@param ChoicesPage page
!{RoundVisit in = page.frame().in(); Chooser chooser = page.chooser();}
@template.parts.layout(frame = page.frame(), draft = page.draft(), content = @`
  @template.applicant.acting(chooser)
  @if(page.team().getTeammatesCount() > 0)
    <p class="note">You are in <a href="${chooser.path("/team")}">a team</a> with ${TeamPage.names(page.team().getTeammatesList())}. Your list and your answer to an offer are the team's.</p>
  @elseif(in.isOpen() && in.plan().getLargestTeam() > 0)
    <p class="note"><a href="${chooser.path("/team")}">${page.team().getInvitationsCount() > 0 ? "You are invited to a team" : "Form a team"}</a></p>
  @endif
  @if(page.result() != null)
    @template.applicant.result(page.result())
    @if(page.offer() != null)@template.applicant.offer(page.frame(), chooser, page.offer())@endif
    <h2>Your choices</h2>
  @elseif(in.isPublished())
    <p class="note">The published results were worked out before you joined this round. Ask your coordinator.</p>
  @elseif(!in.isOpen() && in.agenda().gathersProjects())
    <p class="note">Choices have not opened yet. You can already <a href="${in.path("/projects")}">read about the projects</a>.</p>
  @elseif(!in.isOpen())
    <p class="note">Choices have closed. The results are not out yet, and will appear here.</p>
  @endif
  <p>
    @template.parts.deadline(in.agenda().of(Role.ROLE_APPLICANT))
    @if(in.isOpen() && chooser.sheet().choosing().missing() > 0)<strong>Choose at least ${chooser.sheet().choosing().missing()} more.</strong>@endif
    @if(in.isOpen() && in.plan().getMostChoices() > 0)You can choose up to ${in.plan().getMostChoices()}.@endif
  </p>
  @if(chooser.sheet().lines().isEmpty() && !page.isListRefused())
    <p class="empty">You have not chosen any project${in.isOpen() ? " yet" : ""}.</p>
    @if(in.isOpen())<p><a href="${chooser.path("/projects")}" class="button primary">Browse projects</a></p>@endif
  @elseif(in.isOpen() || page.isListRefused())
    @template.applicant.order(page)
  @else
    @template.applicant.list(chooser)
    <p><a href="${chooser.path("/receipt")}" class="button">Get my receipt</a></p>
  @endif
`)
