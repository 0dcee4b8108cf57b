@import dev.cutoff.intake.console.coordinator.rounds.SettingsPage
@import dev.cutoff.intake.console.page.Draft
@import dev.cutoff.intake.console.page.RoundVisit
@param SettingsPage page
!{RoundVisit in = page.frame().in(); Draft draft = page.draft();}
@template.parts.layout(frame = page.frame(), draft = page.erasure().isRefused() ? page.erasure() : draft, content = @`
  @template.parts.post(frame = page.frame(), action = in.path("/settings"), etag = draft.etag(), content = @`
    @template.parts.field(draft = draft, name = "name", label = "Name")
    @template.parts.field(draft = draft, name = "deadline", label = "Deadline", type = "datetime-local",
      hint = in.hasStages() ? "From then on, applicants cannot change their choices." : "From then on, only coordinators can make changes.")
    @template.parts.field(draft = draft, name = "supervisor_deadline", label = "Later deadline for supervisors", type = "datetime-local", hint = "Gives them time to rank once the choices are in.")
    @template.parts.zone(draft)
    @template.parts.field(draft = draft, name = "fewest_choices", label = "Fewest choices", type = "number", hint = "A shorter list counts, and is pointed out to them and to you.")
    @template.parts.field(draft = draft, name = "most_choices", label = "Most choices", type = "number")
    @template.parts.field(draft = draft, name = "largest_team", label = "Largest team", type = "number", hint = "Optional: applicants can then invite each other to teams of up to so many.")
    @if(page.amounts().inPlaces() != in.plan().getWithoutMoney())
      <p class="note">
        As the supervisors' limits stand, runs count ${page.amounts().inPlaces() ? "students" : "money"}, whatever is chosen below.
        To change that, <a href="${in.path("/upload")}">upload the supervisors</a> again.
      </p>
    @endif
    @template.coordinator.rounds.plan(draft)
    @template.parts.check(draft = draft, name = "show_scores", label = "Supervisors see their applicants' scores")
    @if(!page.amounts().inPlaces() || in.plan().getKeepPayments())
      @template.parts.check(draft = draft, name = "keep_payments", label = "Later passes keep the payments that are booked", hint = "A place that stays is then paid for as before, as far as the budgets allow.")
    @endif
    @template.parts.field(draft = draft, name = "currency", label = "Currency", hint = "Shown beside amounts, such as EUR.")
    <button class="primary">Save settings</button>
  `)
  <h2 id="erase">Erase</h2>
  @template.parts.post(frame = page.frame(), action = in.path("/erase/date"), etag = page.erasure().etag(), content = @`
    @template.parts.field(draft = page.erasure(), name = "erase_time", label = "Erase it automatically on", type = "date",
      hint = "As that day begins in UTC. For the 30 days before, its pages warn you. Leave it empty to keep the round.")
    <button>Save the date</button>
  `)
  <details class="confirm">
    <summary>Erase this round</summary>
    <p>This removes all its applicants, runs and history for good. Download any outcome that you must keep first.</p>
    @template.parts.post(frame = page.frame(), action = in.path("/erase"), css = "row", content = @`
      @template.parts.field(draft = Draft.FRESH, name = "id", label = "Type " + in.name().round() + " to confirm", required = true)
      <button class="danger">Erase for good</button>
    `)
  </details>
`)
