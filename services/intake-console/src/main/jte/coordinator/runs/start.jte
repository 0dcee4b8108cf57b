@import dev.cutoff.intake.console.coordinator.controls.Aim
@import dev.cutoff.intake.console.coordinator.controls.Controls
@import dev.cutoff.intake.console.coordinator.runs.RunListPage
@import dev.cutoff.intake.console.page.Draft
@import dev.cutoff.intake.console.page.Option
@import dev.cutoff.intake.console.page.RoundVisit
@param RunListPage page
!{RoundVisit in = page.frame().in(); Draft draft = page.draft();}
!{gg.jte.Content release = @`
  @template.parts.check(draft = draft, name = "release", label = Controls.RELEASE, hint = "Publishing names those who lose one, and asks first.")
`;}
@template.parts.post(frame = page.frame(), action = in.path("/runs"), content = @`
  @template.parts.radios(draft, "aim", "What matters most?", Aim.options(true, draft.value("aim")))
  @if(page.hasUnranked())@template.parts.radios(draft, "unranked", "Applicants whom a project has not ranked", Controls.UNRANKED)@endif
  @if(in.isPublished())
    <input type="hidden" name="afresh" value="yes">
    @template.parts.check(draft = draft, name = "follows", value = in.round().getPublishedRun(), label = "Hold the published places",
      hint = "Everyone keeps their place, or gets one that they prefer.")
  @endif
  @if(page.showsRelease())${release}@endif
  @template.parts.check(draft = draft, name = "leftovers", label = "Put those left without a place on projects that they did not choose")
  <details open="${draft.isRefused()}">
    <summary>More options</summary>
    @template.parts.radios(draft, "aim", "Other aims", Aim.options(false, draft.value("aim")))
    @template.parts.check(draft = draft, name = "spread", label = "Then make the projects as alike in size as they can be", hint = "For the aims that place the most.")
    @if(!page.hasUnranked())@template.parts.radios(draft, "unranked", "Applicants whom a project has not ranked", Controls.UNRANKED)@endif
    @if(!page.showsRelease())${release}@endif
    @template.parts.menu(draft = draft, name = "order", label = Controls.ORDER_LABEL, options = Controls.ORDERS,
      hint = "Where budgets or limits cannot stretch to every project, this decides who goes first. With scores, the order of the projects plays no part.")
    @template.parts.field(draft = draft, name = "seed", label = "Lottery number", required = true, hint = "The same number gives the same draw. Settle on it before you see any result.")
    @template.parts.field(draft = draft, name = "seconds", label = "Time limit in seconds", type = "number", required = true, hint = "For the aims that search.")
  </details>
  <button class="primary">Start run</button>
`)
