@import dev.cutoff.intake.console.coordinator.people.SupervisorFormPage
@import dev.cutoff.intake.console.page.Amounts
@import dev.cutoff.intake.console.page.Boxes
@import dev.cutoff.intake.console.page.Draft
@import dev.cutoff.intake.console.page.Names
@import dev.cutoff.intake.console.page.RoundVisit
@import dev.cutoff.v1.Project
@param SupervisorFormPage page
!{RoundVisit in = page.frame().in(); Draft draft = page.draft(); Amounts amounts = page.amounts();}
@template.parts.layout(frame = page.frame(), draft = draft, content = @`
  @template.parts.twins(page.twins())
  @template.parts.post(frame = page.frame(), action = in.path("/supervisor", "supervisor", page.id()), etag = draft.etag(), content = @`
    @template.parts.boxes(draft, Boxes.SUPERVISOR.usual(), page.id().isEmpty())
    @if(amounts.inPlaces())
      @template.parts.field(draft = draft, name = "budget", label = "Head count", type = "number", hint = "The most students that they take. Leave it empty for no limit.")
    @else
      @template.parts.field(draft = draft, name = "budget", label = amounts.caption("Budget"), type = "decimal", hint = "The most that they pay in all. Empty is 0, until they or you set it.")
      @template.parts.check(draft = draft, name = "no_limit", label = "No limit")
    @endif
    @template.parts.rules(draft, Boxes.SUPERVISOR, "Their load and account")
    @if(page.id().isEmpty())
      @template.parts.field(draft = draft, name = "id", label = "Id", hint = "Optional: what your files or your university's sign-in call them. It cannot change later.")
    @else
      <p>Id: ${page.id()}</p>
    @endif
    <p><button class="primary">Save supervisor</button></p>
  `)
  @if(!page.id().isEmpty())
    @if(!page.projects().isEmpty())
      <h2>Projects</h2>
      <ul>@for(Project project : page.projects())<li><a href="${in.path("/project", "project", project.getId())}">${Names.of(project)}</a></li>@endfor</ul>
    @endif
    <div class="row actions">
      @template.parts.button(frame = page.frame(), action = in.path("/link"), text = "Get their link", name = "supervisor", value = page.id())
      <a href="${in.path("/mail/new", "kind", "invitations", "supervisor", page.id())}" class="button">Mail their link</a>
      @template.coordinator.people.endLinks(page.frame(), "supervisor", page.id())
      @template.parts.withdraw(page.frame(), "supervisor", page.id(), "Their link stops working, and later runs do without them.", page.dependants())
    </div>
  @endif
`)
