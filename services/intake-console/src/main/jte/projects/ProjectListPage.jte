@import dev.cutoff.intake.console.page.Names
@import dev.cutoff.intake.console.page.Option
@import dev.cutoff.intake.console.page.RoundVisit
@import dev.cutoff.intake.console.page.Slice
@import dev.cutoff.intake.console.projects.ProjectListPage
@import dev.cutoff.round.view.Demand
@import dev.cutoff.v1.Project
@import java.util.List
@param ProjectListPage page
!{RoundVisit in = page.frame().in(); Demand demand = page.demand(); boolean ranks = !in.plan().getWithoutRankings();}
@template.parts.layout(frame = page.frame(), content = @`
  @if(in.isCoordinator())
    <p class="row">
      <a href="${in.path("/project/edit")}" class="button primary">Add a project</a>
      <a href="${in.path("/upload")}" class="button">Upload a list</a>
      <a href="${in.path("/withdrawn")}">Withdrawn</a>
    </p>
  @endif
  @template.parts.search(frame = page.frame(), label = "Title, topic or supervisor",
    filters = demand == null ? List.of() : Option.list("proposed", "Awaiting approval", "unranked", "With applicants to rank", "unchosen", "Chosen by nobody"))
  @template.parts.table(label = "Projects", slice = page.projects(), empty = page.projects().nothingFound("projects"),
    headings = demand == null ? List.of("Project", "Supervisors", "Places") : List.of("Project", "Supervisors", "Places", "Chosen by", ranks && page.projects().items().stream().noneMatch(Project::getProposed) ? "Ranking" : "State", "Action"), rows = @`
    @for(Project project : page.projects().items())
      <tr>
        <th scope="row">
          <a href="${in.path("/project", "project", project.getId())}">${Names.of(project)}</a>
          @if(demand == null && project.getProposed())<span class="badge">proposed</span>@endif
        </th>
        <td data-heading="Supervisors">${page.names().team(project)}</td>
        <td data-heading="Places">${project.getCapacity()}</td>
        @if(demand != null)
          <td data-heading="Chosen by">${demand.choosersOf(project).size()} <small>(${demand.firsts(project)} first)</small></td>
          <td data-heading="${ranks && !project.getProposed() ? "Ranking" : null}">
            @if(project.getProposed())
              @template.parts.button(frame = page.frame(), action = in.path("/approve") + Slice.query(in.visit()), text = "Approve", subject = Names.of(project),
                name = "project", value = project.getId(), etag = project.getEtag(), css = "primary")
            @elseif(ranks)
              <a href="${in.path("/ranking", "project", project.getId())}" aria-label="Ranking: ${Names.of(project)}: ${demand.progress(project).words()}">${demand.progress(project).words()}</a>
            @else
              On offer
            @endif
          </td>
          <td><a href="${in.path("/project/edit", "project", project.getId())}" aria-label="Edit: ${Names.of(project)}">Edit</a></td>
        @endif
      </tr>
    @endfor
  `)
`)
