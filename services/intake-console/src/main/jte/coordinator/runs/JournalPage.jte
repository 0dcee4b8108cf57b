@import dev.cutoff.intake.console.coordinator.runs.JournalPage
@import java.util.List
@param JournalPage page
!{boolean compares = !page.before().isEmpty();}
@template.parts.layout(frame = page.frame(), content = @`
  <p class="actions"><a href="${page.shown().path("")}">Back to the run</a></p>
  <p>The workbook in the <a href="${page.shown().path("/outcome")}">outcome</a> has the whole journal, with totals by payer and by account.</p>
  <form method="get" class="row" role="search">
    @if(compares)<input type="hidden" name="before" value="${page.before()}">@endif
    <label>Payer, account, applicant or project <input type="search" name="q" value="${page.frame().in().query("q")}"></label>
    <button>Search</button>
  </form>
  @template.parts.table(label = "Journal", slice = page.lines(), empty = "There are no such lines.",
      headings = compares ? List.of("Payer", "For", "Project", "Before", "Now") : List.of("Payer", "For", "Project", "Amount"), rows = @`
    @for(JournalPage.Line line : page.lines().items())
      <tr>
        <th scope="row">${line.payer()} <small>${line.account()}</small></th>
        <td data-heading="For">${line.applicant()} @if(!line.lapse().isEmpty())<small>since: ${line.lapse()}</small>@endif</td>
        <td data-heading="Project">${line.project()}</td>
        @if(compares)<td data-heading="Before">${page.amounts().of(line.change().before())}</td>@endif
        <td data-heading="${compares ? "Now" : "Amount"}">${page.amounts().of(line.change().after())}</td>
      </tr>
    @endfor
  `)
`)
