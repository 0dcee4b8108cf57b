@import dev.cutoff.intake.console.coordinator.rules.RoomFormPage
@import dev.cutoff.intake.console.page.Boxes
@import dev.cutoff.intake.console.page.Draft
@param RoomFormPage page
!{Draft draft = page.draft();}
@template.parts.layout(frame = page.frame(), draft = draft, content = @`
  @template.parts.post(frame = page.frame(), action = page.frame().in().path("/room", "room", page.id()), etag = draft.etag(), content = @`
    @if(page.id().isEmpty())@template.parts.field(draft = draft, name = "id", label = "Name", required = true, hint = "Such as Studio 2.")@endif
    @template.parts.boxes(draft = draft, boxes = Boxes.ROOM, selectors = page.selectors())
    <p><button class="primary">Save room</button></p>
  `)
  @if(!page.id().isEmpty())@template.parts.withdraw(page.frame(), "room", page.id(), "Later runs do without it. A project that no other room names then needs none.")@endif
`)
