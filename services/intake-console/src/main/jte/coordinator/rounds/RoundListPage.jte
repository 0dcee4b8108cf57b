@import dev.cutoff.intake.console.coordinator.rounds.RoundListPage
@import dev.cutoff.intake.console.page.RoundVisit
@import dev.cutoff.intake.console.page.Stages
@import dev.cutoff.v1.Round
@import dev.cutoff.v1.RoundStage
@import java.util.List
@param RoundListPage page
@template.parts.layout(frame = page.frame(), draft = page.draft(), content = @`
  @template.signin.roles(page.frame())
  @if(page.mayCreate())<p><a href="/colleagues">Colleagues</a>: who else can run these rounds. <a href="/access">Access and personal data</a>: readers, and what is held on whom.</p>@endif
  @if(page.rounds().items().isEmpty())
    <p class="empty">${page.mayCreate() ? "No rounds yet. A round is one allocation of students to projects: create the first below." : "You are not in any round. Ask your coordinator."}</p>
  @else
    @template.parts.table(label = "Rounds", headings = List.of("Round", "Deadline", "Stage"), rows = @`
      @for(Round round : page.rounds().items())
        <tr>
          <th scope="row"><a href="${RoundVisit.pathOf(round)}">${RoundVisit.labelOf(round)}</a> <small>created @template.parts.moment(round.getCreateTime())@if(round.hasEraseTime()); to be erased @template.parts.moment(round.getEraseTime())@endif</small></th>
          <td data-heading="Deadline">@if(page.deadline(round).isPresent())@template.parts.moment(page.deadline(round).get())@else ${round.hasDeadline() ? "Closed" : "None"}@endif</td>
          <td data-heading="Stage">${round.getStage() != RoundStage.ROUND_STAGE_UNSPECIFIED ? Stages.label(round.getStage()) : round.getPublishedRun().isEmpty() ? "Not published" : "Published"}</td>
        </tr>
      @endfor
    `)
  @endif
  @if(!page.rounds().nextToken().isEmpty())<p><a href="?from=${page.rounds().nextToken()}">More rounds</a></p>@endif
  @if(page.mayCreate())
    <h2>New round</h2>
    @template.parts.post(frame = page.frame(), action = "/rounds", content = @`
      @template.parts.field(draft = page.draft(), name = "name", label = "Name", required = true, hint = "Such as Summer 2027. You can change all this later.")
      @template.coordinator.rounds.plan(page.draft())
      <button class="primary">Create round</button>
    `)
    @if(!page.models().isEmpty())
      <h2>Or start from an earlier round</h2>
      <p>Its supervisors, projects, limits and settings are copied. Applicants, rankings and dates are not.</p>
      @template.parts.post(frame = page.frame(), action = "/rounds", css = "row", content = @`
        @template.parts.field(draft = page.draft(), name = "name", label = "Name of the new round", required = true)
        @template.parts.menu(draft = page.draft(), name = "copy_from", label = "Earlier round", options = page.models())
        <button>Copy round</button>
      `)
    @endif
  @endif
`)
