@import dev.cutoff.intake.console.coordinator.runs.ReaderPage
@import dev.cutoff.intake.console.coordinator.runs.ShownRun
@import java.util.List
@param ReaderPage page
@template.parts.layout(frame = page.frame(), content = @`
  <p>You can read this round's results, and change nothing. Only a published run has been shown to anyone: the others may be trials.</p>
  @template.parts.table(label = "Runs", slice = page.runs(), empty = "There are no runs yet.", headings = List.of("Run", "State", "Read"), rows = @`
    @for(ShownRun run : page.runs().items())
      <tr>
        <th scope="row">${run.label()} <small>@template.parts.moment(run.run().getCreateTime())</small></th>
        <td data-heading="State">${run.state()}</td>
        <td>
          @if(run.hasSucceeded())
            <a href="${run.path("/places")}">Who goes where</a> · <a href="${run.path("/journal")}">Who pays what</a> ·
            <a href="${run.path("/report")}">Full report</a> · <a href="${run.path("/outcome")}">Download outcome</a>
          @endif
        </td>
      </tr>
    @endfor
  `)
`)
