@import dev.cutoff.intake.console.coordinator.people.ApplicantFormPage
@import dev.cutoff.intake.console.page.Boxes
@import dev.cutoff.intake.console.page.Draft
@import dev.cutoff.intake.console.page.RoundVisit
@param ApplicantFormPage page
!{RoundVisit in = page.frame().in(); Draft draft = page.draft();}
@template.parts.layout(frame = page.frame(), draft = draft, content = @`
  @template.parts.twins(page.twins())
  @if(!page.id().isEmpty())
    <div class="row actions">
      <a href="${in.path("/choices", "applicant", page.id())}" class="button">See or enter their choices</a>
      <a href="${in.path("/placement", "applicant", page.id())}" class="button">Place them by hand</a>
      @template.parts.button(frame = page.frame(), action = in.path("/link"), text = "Get their link", name = "applicant", value = page.id())
      <a href="${in.path("/mail/new", "kind", "invitations", "applicant", page.id())}" class="button">Mail their link</a>
      @template.coordinator.people.endLinks(page.frame(), "applicant", page.id())
      <a href="${in.path("/applicant")}">Add another applicant</a>
    </div>
  @endif
  @template.parts.post(frame = page.frame(), action = in.path("/applicant", "applicant", page.id()), etag = draft.etag(), content = @`
    @if(page.id().isEmpty())
      @template.parts.field(draft = draft, name = "id", label = "Id", required = true, hint = "Their student number, or their email address. It cannot change later.")
    @else
      <p>Id: ${page.id()}</p>
    @endif
    @template.parts.boxes(draft, Boxes.APPLICANT.usual())
    @template.parts.rules(draft = draft, boxes = Boxes.APPLICANT, summary = "Team, extra cost, and who must be apart", hasMore = draft.shown().has("apart_from") || !page.attributes().isEmpty(), more = @`
      @template.parts.field(draft = draft, name = "apart_from", label = "Never with", hint = "Ids, with ; between them. Only coordinators see this.")
      @if(!page.attributes().isEmpty())
        <p>From your files, for rules to test:</p>
        <ul>@for(var attribute : page.attributes().entrySet())<li>${attribute.getKey()}: ${attribute.getValue()}</li>@endfor</ul>
      @endif
    `)
    <p><button class="primary">Save applicant</button></p>
  `)
  @if(!page.id().isEmpty())
    @template.parts.withdraw(page.frame(), "applicant", page.id(), "Their link stops working, and later runs leave them out.", page.dependants())
  @endif
`)
