@import dev.cutoff.intake.console.page.Names
@import dev.cutoff.intake.console.page.RoundVisit
@import dev.cutoff.intake.console.projects.ProjectPage
@import dev.cutoff.v1.Project
@param ProjectPage page
!{RoundVisit in = page.frame().in(); Project project = page.project();}
@template.parts.layout(frame = page.frame(), content = @`
  @if(project.getProposed())<p class="note">This is a proposal. Applicants see it once the coordinator has approved it.</p>@endif
  <p>
    @template.parts.facts(project, page.names())
    @if(!page.amounts().inPlaces() && project.getSupervisorsCount() > 0)<small>· a place costs ${page.amounts().of(Names.or(project.getCost(), "1"))}</small>@endif
    <small>· id ${project.getId()}</small>
  </p>
  @template.parts.description(project)
  <div class="row actions">
    @if(in.isCoordinator() && project.getProposed())
      @template.parts.button(frame = page.frame(), action = in.path("/approve"), text = "Approve", name = "project", value = project.getId(), etag = project.getEtag(), css = "primary")
    @endif
    @if(page.isOwn() && in.agenda().mayEditProjects())
      <a href="${in.path("/project/edit", "project", project.getId())}" class="button">Edit</a>
    @endif
    @if(page.isOwn() && !project.getProposed())<a href="${in.path("/ranking", "project", project.getId())}" class="button">Applicants and ranking</a>@endif
    @if(page.dependants().isPresent())
      @template.parts.withdraw(page.frame(), "project", project.getId(), "Nobody can choose it, and later runs place nobody there.", page.dependants().get())
    @endif
  </div>
`)
