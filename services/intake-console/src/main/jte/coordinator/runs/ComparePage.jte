@import dev.cutoff.intake.console.coordinator.runs.ComparePage
@import java.util.List
@param ComparePage page
!{var comparison = page.comparison();}
@template.parts.layout(frame = page.frame(), content = @`
  @template.parts.table(label = "Totals", headings = List.of("Total", "Run " + page.before(), "Run " + page.after()), rows = @`
    @for(var headline : page.headlines())
      <tr>
        <th scope="row">${headline.label()}</th>
        <td data-heading="Run ${page.before()}">${headline.value().apply(comparison.before())}</td>
        <td data-heading="Run ${page.after()}">${headline.value().apply(comparison.after())}</td>
      </tr>
    @endfor
  `)
  <h2>Who moved</h2>
  @if(page.moves().total() > 0)<p>${comparison.summary()}</p>@endif
  @template.coordinator.runs.moves(page.moves(), page.before(), page.after())
  @if(!page.journal().isEmpty())
    <h2>Payments</h2>
    <p>${page.journal()} <a href="${page.frame().in().path("/runs/" + page.after() + "/journal", "before", Integer.toString(page.before()))}">See the lines that change</a></p>
  @endif
  <p><a href="${page.frame().in().path("/runs/" + page.after())}" class="button">Go to run ${page.after()}</a></p>
`)
