@import dev.cutoff.intake.console.applicant.ChoicesPage
@import dev.cutoff.intake.console.applicant.Chooser
@import dev.cutoff.intake.console.page.Form
@import dev.cutoff.intake.console.page.Names
@import dev.cutoff.round.view.ChoiceSheet
@import dev.cutoff.v1.Project
@param ChoicesPage page
!{Chooser chooser = page.chooser();}
@template.parts.post(frame = page.frame(), action = chooser.path("/order"), etag = page.list().etag(), css = "saves-order", content = @`
  <%-- Enter presses a form's first button, which must not be one that removes. --%>
  <button hidden>Save</button>
  @if(chooser.sheet().lines().size() > 1)
    <p>Best first. <span class="with-script">Drag a project by its handle, or press the up and down keys on it: the order is saved at once.</span>
      <span class="without-script">Type a new number beside a project, and save.</span></p>
  @endif
  <ol class="cards sortable">
    @for(ChoiceSheet.Line line : chooser.sheet().lines())
      !{Project project = chooser.project(line);}
      <li>
        <button type="button" class="handle with-script" aria-label="Move: ${Names.of(project)}">↕</button>
        <input type="hidden" name="project" value="${project.getId()}">
        <input type="number" name="${Form.nameOf("position", project.getId())}" min="1" class="position" value="${page.position(line)}" aria-label="Position of ${Names.of(project)}" required>
        <div>
          @if(line.isOnOffer())
            <a href="${page.frame().in().path("/project", "project", project.getId(), "applicant", chooser.actedFor())}">${Names.of(project)}</a>
          @else
            ${Names.of(project)} <span class="badge">withdrawn</span>
          @endif
          @if(line.isTied())<span class="badge tied">tied</span>@endif
          @if(!line.isOnOffer())
            <br><small>It takes nobody, and costs you nothing. It counts again if it comes back.</small>
          @elseif(!chooser.bar(project).isEmpty())
            <br><small class="problem">${chooser.bar(project)}.</small>
          @endif
          @if(page.theirs(line).isPresent())<br><small class="problem">Saved by someone else: ${page.theirs(line).get()}</small>@endif
        </div>
        <button name="remove" value="${project.getId()}" class="quiet" aria-label="Remove: ${Names.of(project)}">✕</button>
      </li>
    @endfor
  </ol>
  <p class="announcer" role="status"></p>
  @if(page.frame().in().plan().getWithoutRankings())
    <input type="hidden" name="statement" value="${page.list().value("statement")}">
  @else
    @template.parts.area(draft = page.list(), name = "statement", label = "Your statement", rows = 3,
      hint = "Optional: up to 2,000 characters for the supervisors of the projects that you chose. They never see your order.")
  @endif
  <div class="row">
    <button class="primary">Save</button>
    <button name="action" value="/projects">${chooser.isFull() ? "Browse projects" : "Add more projects"}</button>
    <button name="action" value="/receipt">Get my receipt</button>
  </div>
`)
