@import dev.cutoff.core.spec.Words
@import dev.cutoff.intake.console.page.Amounts
@import dev.cutoff.intake.console.page.Names
@import dev.cutoff.intake.console.page.RoundVisit
@import dev.cutoff.intake.console.supervisor.SupervisorHome
@import dev.cutoff.v1.BudgetUnit
@import dev.cutoff.v1.Project
@param SupervisorHome page
!{RoundVisit in = page.frame().in(); Amounts amounts = page.amounts();}
@template.parts.layout(frame = page.frame(), draft = page.draft(), content = @`
  <p class="note">${page.next()} @template.parts.deadline(in.agenda())</p>
  @if(page.results() != null)@template.supervisor.results(page.results())@endif
  <h2>Projects</h2>
  <ul class="cards">
    @for(Project project : page.projects().items())
      <li>
        <div>
          <a href="${in.path("/project", "project", project.getId())}"><strong>${Names.of(project)}</strong></a><br>
          <small>${Words.count(project.getCapacity(), "place")}</small>
        </div>
        @if(project.getProposed())
          <span class="badge">Awaits approval</span>
        @elseif(in.agenda().showsRankings())
          <span class="badge">${page.progress().containsKey(project.getId()) ? page.progress().get(project.getId()).words() : "Ranked by a colleague"}</span>
          <a href="${in.path("/ranking", "project", project.getId())}" class="button" aria-label="${in.isOpen() ? "Rank applicants" : "See ranking"}: ${Names.of(project)}">${in.isOpen() ? "Rank applicants" : "See ranking"}</a>
        @endif
        @if(in.agenda().mayEditProjects())
          <a href="${in.path("/project/edit", "project", project.getId())}" class="button" aria-label="Edit: ${Names.of(project)}">Edit</a>
        @endif
      </li>
    @else
      <li>You supervise no project in this round.</li>
    @endfor
  </ul>
  @template.parts.pager(page.projects())
  @if(in.agenda().mayPropose())<p><a href="${in.path("/project/edit")}" class="button primary">Propose a project</a></p>@endif
  <h2>${amounts.label()}</h2>
  @if(in.isOpen() || page.draft().isRefused())
    !{boolean mayBeEmpty = amounts.inPlaces() || page.self().getUnit() == BudgetUnit.BUDGET_UNIT_NO_LIMIT;}
    @template.parts.post(frame = page.frame(), action = in.path("/budget"), etag = page.draft().etag(), content = @`
      <input type="hidden" name="supervisor" value="${page.self().getId()}">
      @if(mayBeEmpty)<input type="hidden" name="unit" value="${amounts.inPlaces() ? "places" : "money"}">@endif
      @template.parts.field(draft = page.draft(), name = "budget", type = amounts.inPlaces() ? "number" : "decimal", required = !mayBeEmpty,
        label = amounts.caption(amounts.inPlaces() ? "The most students that you will take" : "The most that you will pay"),
        hint = "Over all your projects." + (amounts.inPlaces() ? " Co-supervisors share a student." : "") + (mayBeEmpty ? " Leave it empty for no limit." : ""))
      <button>Save ${amounts.label().toLowerCase()}</button>
    `)
  @else
    <p><strong>${amounts.of(page.self())}</strong></p>
  @endif
`)
