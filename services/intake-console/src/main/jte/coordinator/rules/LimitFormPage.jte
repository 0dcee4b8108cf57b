@import dev.cutoff.intake.console.coordinator.rules.LimitFormPage
@import dev.cutoff.intake.console.page.Boxes
@import dev.cutoff.intake.console.page.Draft
@import dev.cutoff.intake.console.page.Option
@param LimitFormPage page
!{Draft draft = page.draft();}
@template.parts.layout(frame = page.frame(), draft = draft, content = @`
  @template.parts.post(frame = page.frame(), action = page.frame().in().path("/limit", "limit", page.id()), etag = draft.etag(), content = @`
    @if(page.id().isEmpty())@template.parts.field(draft = draft, name = "id", label = "Name", required = true, hint = "Such as Lab benches.")@endif
    @template.parts.boxes(draft, Boxes.LIMIT.usual())
    <fieldset>
      <legend>Projects that count towards it</legend>
      @for(Option project : page.projects())
        <div class="inline">
          <label class="check">
            <input type="checkbox" name="projects" value="${project.value()}" checked="${draft.shown().texts("projects").contains(project.value())}">
            <span>${project.text()}</span>
          </label>
          @if(page.weightField(project).isPresent())
            <small>each counts as</small> <input type="text" name="${page.weightField(project).get()}" value="${draft.value(page.weightField(project).get())}" placeholder="1" class="position" aria-label="Weight of ${project.text()}">
            @template.parts.remarks(draft, page.weightField(project).get(), "")
          @endif
        </div>
      @endfor
      @template.parts.remarks(draft, "projects", "Each student counts once. After saving, you can give a project another weight.")
    </fieldset>
    @template.parts.rules(draft = draft, boxes = Boxes.LIMIT, summary = "Quotas and minimums", selectors = page.selectors(),
      hasMore = draft.shown().has("all_projects") || draft.shown().has("project_selector_column0"), more = @`
      @template.parts.check(draft = draft, name = "all_projects", label = "All projects count, in place of those ticked")
      @template.parts.selector(draft, "project_selector", "Or the projects that pass these tests", "Leave it empty to use the ticks.", page.selectors())
    `)
    <p><button class="primary">Save limit</button></p>
  `)
  @if(!page.id().isEmpty())@template.parts.withdraw(page.frame(), "limit", page.id(), "Later runs are free of it.")@endif
`)
