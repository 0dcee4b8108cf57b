@import dev.cutoff.intake.console.coordinator.controls.Controls
@import dev.cutoff.intake.console.coordinator.files.PreviewPage
@import dev.cutoff.intake.console.coordinator.files.Trial
@import dev.cutoff.intake.console.page.Draft
@import dev.cutoff.v1.EntryChange
@import dev.cutoff.v1.ImportMarketResponse
@import dev.cutoff.wire.RunMessages
@import dev.cutoff.wire.internal.EntryName
@import java.util.List
@param Trial.Plan plan
@param Draft draft
!{ImportMarketResponse report = plan.report();}
@template.parts.warnings(plan.warnings())
<h2>What would change</h2>
<p class="note ${plan.merges() ? "good" : "warning"}">
  ${report.getSummary()} Nothing is stored until you import.
  @if(!plan.merges())Replacing also drops proposals, and the placements by hand that the files lack.@endif
</p>
@if(report.getChangeCount() > 0)
  <details open="${report.getChangeCount() <= 10}">
    <summary>${report.getChangeCount() > PreviewPage.MOST_ROWS ? "The first " + PreviewPage.MOST_ROWS + " changes" : "Each change"}</summary>
    @template.parts.table(label = "Changes", headings = List.of("Entry", "Change", "Details"), rows = @`
      @for(EntryChange change : report.getChangesList().subList(0, Math.min(report.getChangesCount(), PreviewPage.MOST_ROWS)))
        !{EntryName entry = EntryName.parse("name", change.getName());}
        <tr>
          <th scope="row">${change.getLabel()} <small>${entry.table().singular()}, id ${entry.id()}</small></th>
          <td>${RunMessages.word(change.getKind())}</td>
          <td>${String.join("; ", change.getDetailsList())}</td>
        </tr>
      @endfor
    `)
  </details>
@endif
@if(report.getKeptCount() > 0)
  <h2>What would stay as it is</h2>
  <ul>@for(String kept : report.getKeptList())<li>${kept}</li>@endfor</ul>
@endif
@if(plan.merges() && (report.getKeptCount() > 0 || draft.shown().has("overwrite")))
  @template.parts.check(draft = draft, name = "overwrite", label = "Put back what the files say, even where it was changed since", hint = "Then read them again. Whoever was withdrawn stays so.")
@endif
@if(!plan.read().notices().isEmpty())
  <h2>Notices</h2>
  <ul>@for(String notice : Controls.worded(plan.read().notices()))<li>${notice}</li>@endfor</ul>
@endif
