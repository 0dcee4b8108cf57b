@import dev.cutoff.intake.console.coordinator.runs.PinPage
@import dev.cutoff.intake.console.page.AnswerWords
@param PinPage page
!{String applicant = page.explanation().getAssignment().getApplicant();}
@template.parts.layout(frame = page.frame(), draft = page.draft(), content = @`
  <p class="note">${page.explanation().getSummary()}</p>
  <ul>@for(var reason : page.explanation().getReasonsList())<li>${reason.getText()}</li>@endfor</ul>
  <p><small>This is addressed to the applicant. Their own page says it without staff finances.</small></p>
  <h2>Pin them</h2>
  <p>This fixes their place in all later runs, and starts one that shows whom it moves. Nothing is published. You can undo it under Rules.</p>
  @if(page.frame().in().agenda().haveAnswersClosed())
    <p class="note warning">Answers have closed, so that run takes silence to mean: ${AnswerWords.of(page.frame().in().round().getOffers().getSilence())}. That is recorded only if you publish it.</p>
  @endif
  @template.parts.post(frame = page.frame(), action = page.shown().path("/pin", "applicant", applicant), etag = page.draft().etag(), css = "row", content = @`
    @template.parts.menu(draft = page.draft(), name = "project", label = "Project", options = page.projects(), prompt = "Choose a project")
    <button class="primary">Pin and run</button>
  `)
`)
