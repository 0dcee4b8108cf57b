@import dev.cutoff.intake.console.coordinator.people.SupervisorListPage
@import dev.cutoff.intake.console.page.Names
@import dev.cutoff.intake.console.page.Option
@import dev.cutoff.intake.console.page.RoundVisit
@import java.util.List
@param SupervisorListPage page
!{RoundVisit in = page.frame().in(); boolean ranks = !in.plan().getWithoutRankings();}
@template.parts.layout(frame = page.frame(), content = @`
  <p class="row">
    <a href="${in.path("/supervisor")}" class="button primary">Add a supervisor</a>
    <a href="${in.path("/upload", "of", "supervisors")}#paste" class="button">Paste a staff list</a>
    <a href="${in.path("/withdrawn")}">Withdrawn</a>
  </p>
  @template.parts.search(frame = page.frame(), label = "Name or email", filters = ranks ? Option.list("unanswered", "Those with applicants to rank") : List.of())
  @template.parts.table(label = "Supervisors", slice = page.supervisors(), empty = page.supervisors().nothingFound("supervisors"),
    headings = List.of("Supervisor", page.amounts().label(), "Projects", "Rankings").subList(0, ranks ? 4 : 3), rows = @`
    @for(var row : page.supervisors().items())
      <tr>
        <th scope="row"><a href="${in.path("/supervisor", "supervisor", row.supervisor().getId())}">${Names.of(row.supervisor())}</a> <small>${row.supervisor().getEmail()}</small>
          @template.parts.mailTrouble(page.mail().get(row.supervisor().getId()))</th>
        <td data-heading="${page.amounts().label()}">${page.amounts().of(row.supervisor())}</td>
        <td data-heading="Projects">${row.projects()}</td>
        @if(ranks)<td data-heading="Rankings"><span class="${row.progress().isDue() ? "badge" : null}">${row.progress().words()}</span></td>@endif
      </tr>
    @endfor
  `)
`)
