@import dev.cutoff.core.spec.Words
@import dev.cutoff.intake.console.applicant.BrowsePage
@import dev.cutoff.intake.console.applicant.Chooser
@import dev.cutoff.intake.console.page.Markdown
@import dev.cutoff.intake.console.page.Names
@import dev.cutoff.intake.console.page.Option
@import dev.cutoff.v1.Project
@param BrowsePage page
!{Chooser chooser = page.chooser();}
@template.parts.layout(frame = page.frame(), content = @`
  @template.applicant.acting(chooser)
  @template.parts.search(frame = page.frame(), label = "Title, topic or supervisor", filters = Option.list("open", "Only those open to me"))
  @if(!page.frame().in().isOpen())
    <p class="note">Choices are not open.</p>
  @elseif(chooser.sheet().choosing().hasChosen())
    <p class="note sticky">
      You have chosen ${Words.count(chooser.sheet().choosing().chosen(), "project")}${chooser.isFull() ? ", the most allowed" : ""}.
      <a href="${chooser.home()}">Put them in order</a>.
    </p>
  @endif
  <ul class="cards">
    @for(Project project : page.projects().items())
      <li>
        <div>
          <a href="${page.frame().in().path("/project", "project", project.getId(), "applicant", chooser.actedFor())}"><strong>${Names.of(project)}</strong></a><br>
          @template.parts.facts(project, chooser.names())
          @if(!project.getDescription().isEmpty())<p>${Markdown.excerpt(project.getDescription())}</p>@endif
        </div>
        @template.applicant.add(page.frame(), chooser, project)
      </li>
    @else
      <li>${page.projects().nothingFound("projects")}</li>
    @endfor
  </ul>
  @template.parts.pager(page.projects())
`)
