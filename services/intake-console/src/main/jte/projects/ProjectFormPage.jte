@import dev.cutoff.intake.console.page.Boxes
@import dev.cutoff.intake.console.page.Draft
@import dev.cutoff.intake.console.page.RoundVisit
@import dev.cutoff.intake.console.projects.ProjectFormPage
@param ProjectFormPage page
!{RoundVisit in = page.frame().in(); Draft draft = page.draft();}
@template.parts.layout(frame = page.frame(), draft = draft, content = @`
  @template.parts.post(frame = page.frame(), action = in.path("/project/edit", "project", page.id()), etag = draft.etag(), content = @`
    @template.parts.boxes(draft, Boxes.PROJECT_WORDS, page.id().isEmpty())
    @if(page.isWordsOnly())
      <p>Choices have opened. For its places or supervisors, ask the coordinator.</p>
    @else
      @template.parts.boxes(draft, Boxes.PROJECT_RULES.usual())
      @template.parts.field(draft = draft, name = "open_to", label = "Programmes", hint = "Leave it empty for all, or write Physics; Maths.")
      @if(page.staff().isEmpty())
        <p>The round has no supervisors. It needs none, unless they are to rank or to pay: then <a href="${in.path("/supervisor")}">add them</a> first.</p>
      @else
        @template.projects.team(page)
      @endif
      @if(!page.amounts().inPlaces())
        @template.parts.field(draft = draft, name = "cost", label = page.amounts().caption("Cost of a place"), type = "decimal",
          required = page.id().isEmpty() && !page.staff().isEmpty(), hint = "Its supervisors pay this from their budgets. Applicants never see it.")
      @endif
      @if(in.isCoordinator())@template.parts.rules(draft, Boxes.PROJECT_RULES, "Requirements, rooms and a fixed cost", page.selectors())@endif
    @endif
    @if(!page.id().isEmpty() && !in.isCoordinator() && !page.isWordsOnly())<p><small>More places, another cost or other supervisors need the coordinator's approval again.</small></p>@endif
    <button class="primary">${page.id().isEmpty() && !in.isCoordinator() ? "Send proposal" : "Save project"}</button>
  `)
`)
