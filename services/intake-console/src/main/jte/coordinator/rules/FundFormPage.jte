@import dev.cutoff.intake.console.coordinator.rules.FundFormPage
@import dev.cutoff.intake.console.page.Boxes
@import dev.cutoff.intake.console.page.Draft
@param FundFormPage page
!{Draft draft = page.draft();}
@template.parts.layout(frame = page.frame(), draft = draft, content = @`
  @template.parts.post(frame = page.frame(), action = page.frame().in().path("/fund", "fund", page.id()), etag = draft.etag(), content = @`
    @if(page.id().isEmpty())@template.parts.field(draft = draft, name = "id", label = "Name", required = true, hint = "Such as Faculty.")@endif
    @template.parts.menu(draft = draft, name = "owner", label = "Whose it is", options = page.owners(), hint = "A supervisor's own fund pays only at their projects.")
    @template.parts.boxes(draft = draft, boxes = Boxes.FUND, selectors = page.selectors())
    <p><button class="primary">Save fund</button></p>
  `)
  @if(!page.id().isEmpty())@template.parts.withdraw(page.frame(), "fund", page.id(), "Later runs do without its money.")@endif
`)
