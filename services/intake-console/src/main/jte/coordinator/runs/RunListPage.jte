@import dev.cutoff.intake.console.coordinator.controls.Controls
@import dev.cutoff.intake.console.coordinator.runs.RunListPage
@import dev.cutoff.intake.console.coordinator.runs.ShownRun
@import dev.cutoff.intake.console.page.Draft
@import dev.cutoff.intake.console.page.Form
@import dev.cutoff.intake.console.page.Option
@import dev.cutoff.intake.console.page.RoundVisit
@import dev.cutoff.v1.Role
@import java.util.List
@param RunListPage page
!{RoundVisit in = page.frame().in();}
@template.parts.layout(frame = page.frame(), draft = page.draft(), content = @`
  @template.parts.table(label = "Runs", slice = page.runs(), empty = "No runs yet. A run matches the round as it stands, and only you see it until you publish it.",
    headings = List.of("Run", "State", "Placed", "Started"), rows = @`
    @for(ShownRun shown : page.runs().items())
      <tr>
        <th scope="row"><a href="${shown.path("")}">${shown.label()}</a></th>
        <td><span class="badge ${shown.isPublished() ? "good" : ""}">${shown.state()}</span></td>
        <td data-heading="Placed">${shown.run().hasMatchTime() ? shown.run().getPlaced() + " of " + shown.run().getApplicants() : ""}</td>
        <td>@template.parts.moment(shown.run().getCreateTime())</td>
      </tr>
    @endfor
  `)
  @if(page.comparable().size() > 1)
    !{Draft latest = Draft.FRESH.over(Form.of("before", page.comparable().get(1).value()));}
    <form action="${in.path("/compare")}" class="row">
      @template.parts.menu(draft = latest, name = "before", label = "From", options = page.comparable())
      @template.parts.menu(draft = latest, name = "after", label = "To", options = page.comparable())
      <button>Compare</button>
    </form>
  @endif
  <h2 id="start">Before you run</h2>
  @if(in.hasStages() && in.agenda().of(Role.ROLE_APPLICANT).isOpen())<p class="note">Choices are still open, so a run now is only a trial.</p>@endif
  @for(var doubt : page.doubts())
    <div class="note ${doubt.isFatal() ? "bad" : "warning"}">
      <p>@if(doubt.isFatal())<strong>A run would fail.</strong>@endif ${Controls.worded(doubt.concern())}</p>
      @if(doubt.isWarningOfAFile())
        @template.parts.button(frame = page.frame(), action = in.path("/dismiss"), text = "I have dealt with this", subject = Controls.worded(doubt.concern()), name = "warning", value = doubt.concern().getText())
      @endif
      @if(!doubt.links().isEmpty())
        <p class="links">
          @for(Option link : doubt.links())<a href="${link.value()}">${link.text()}</a> @endfor
          @if(doubt.concern().getCount() > doubt.links().size())<span>and ${doubt.concern().getCount() - doubt.links().size()} more</span>@endif
        </p>
      @endif
    </div>
  @else
    <p class="note good">Nothing looks wrong.</p>
  @endfor
  <h2>${in.isPublished() ? "Start the next pass" : "Start a run"}</h2>
  @if(in.isPublished())<p>A pass is another run. If it holds the published places, it only gives out those that have come free.</p>@endif
  @template.coordinator.runs.start(page)
`)
