@import dev.cutoff.intake.console.coordinator.controls.Controls
@import dev.cutoff.intake.console.coordinator.files.PreviewPage
@import dev.cutoff.intake.console.coordinator.files.Trial
@import dev.cutoff.intake.console.page.RoundVisit
@import java.util.List
@param PreviewPage page
!{RoundVisit in = page.frame().in(); Trial trial = page.trial();}
@template.parts.layout(frame = page.frame(), content = @`
  <%-- The form spans the page, so that its buttons stay in view from the top. --%>
  @template.parts.post(frame = page.frame(), action = in.path("/upload"), content = @`
    @if(trial.plan() == null)
      <div class="note bad" role="alert"><p>Nothing was stored. Correct the reading below, or fix the files and choose them again.</p></div>
      @template.parts.table(label = "Faults", headings = List.of("Where", "What to fix"), rows = @`
        @for(var fault : trial.faults().subList(0, Math.min(trial.faults().size(), PreviewPage.MOST_ROWS)))
          <tr><th scope="row">${fault.place()}</th><td>${Controls.worded(fault.remark())}</td></tr>
        @endfor
      `)
      @if(trial.faults().size() > PreviewPage.MOST_ROWS)<p>There are more faults than these.</p>@endif
    @else
      @if(page.isOvertaken())<p class="note warning" role="alert">Not imported yet: the reading or the round has changed since you looked. Check it again.</p>@endif
      @template.coordinator.files.changes(trial.plan(), page.draft())
    @endif
    <input type="hidden" name="carried" value="${page.carried()}">
    <h2>How each column was read</h2>
    @for(var file : trial.reading().tables())@template.coordinator.files.reading(page, file)@endfor
    @template.coordinator.files.options(page.draft())
    <div class="row sticky">
      <button>Read again</button>
      @if(trial.plan() != null && trial.plan().report().getChangeCount() > 0)
        <input type="hidden" name="seen" value="${trial.plan().digest()}">
        <button name="action" value="import" class="primary">Import</button>
      @endif
      <a href="${in.path("/upload")}">Choose other files</a>
    </div>
  `)
`)
