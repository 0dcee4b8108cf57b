@import dev.cutoff.intake.console.coordinator.people.WithdrawnPage
@param WithdrawnPage page
@template.parts.layout(frame = page.frame(), content = @`
  <p>Restoring brings back all that was entered: choices, ranks and placements.</p>
  <ul class="cards">
    @for(var entry : page.entries().items())
      <li>
        <div>${page.describe(entry.getLast())}<br><small>${entry.getCause()} · @template.parts.moment(entry.getDeleteTime()) · ${entry.getActor().getSubject()}</small></div>
        @template.parts.button(frame = page.frame(), action = page.frame().in().path("/restore"), text = "Restore", subject = page.describe(entry.getLast()), name = "entry", value = entry.getName())
      </li>
    @else
      <li>Nothing is withdrawn.</li>
    @endfor
  </ul>
  @template.parts.pager(page.entries())
`)
