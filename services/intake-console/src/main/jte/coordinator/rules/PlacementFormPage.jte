@import dev.cutoff.intake.console.coordinator.rules.PlacementFormPage
@import dev.cutoff.intake.console.coordinator.rules.RulesPage
@import dev.cutoff.intake.console.page.Draft
@import dev.cutoff.wire.RunMessages
@param PlacementFormPage page
!{Draft draft = page.draft();}
@template.parts.layout(frame = page.frame(), draft = draft, content = @`
  <p>It takes effect with the next run. It comes before any answer that they have given, which stays on record.</p>
  @for(RulesPage.Row fact : page.facts())
    <p class="note">${fact.source().words}: ${RunMessages.word(fact.placement().getKind())}, ${page.titles().apply(fact.placement().getProject())}.</p>
  @endfor
  @template.parts.post(frame = page.frame(), action = page.frame().in().path("/placement", "applicant", page.applicant()), etag = draft.etag(), content = @`
    @template.parts.menu(draft = draft, name = "project", label = "Project", options = page.projects(), prompt = "Choose a project")
    @template.parts.radios(draft, "kind", "What it settles", PlacementFormPage.KINDS)
    <p><button class="primary">Save placement</button></p>
  `)
  @for(RulesPage.Row fact : page.facts())
    @template.parts.withdraw(frame = page.frame(), kind = "placement", id = page.applicant(), etag = Long.toString(fact.revision()),
        warning = fact.source() == RulesPage.Source.ANSWER ? "This sets their answer aside, and their page says so. They keep any place that they were told of, and can answer again." : "Later runs are free of what was settled by hand.")
  @endfor
`)
