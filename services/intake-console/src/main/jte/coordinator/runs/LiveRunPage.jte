@import dev.cutoff.files.report.Markup
@import dev.cutoff.intake.console.coordinator.controls.Controls
@import dev.cutoff.intake.console.coordinator.runs.LiveRunPage
@import dev.cutoff.v1.Run
@import dev.cutoff.wire.RunMessages
@import dev.cutoff.wire.internal.RemarkMessages
@import java.util.List
@param LiveRunPage page
!{Run run = page.shown().run();}
@template.parts.layout(frame = page.frame(), content = @`
  @if(RunMessages.hasEnded(run))
    @if(run.getFailure().isEmpty())
      <p class="note">The run was cancelled.</p>
    @else
      <div class="note bad" role="alert"><p>The run failed. ${Controls.worded(RemarkMessages.decode(List.of(run.getFailure()), run.getRemarksList())).get(0)}</p></div>
    @endif
    <p><a href="${page.frame().in().path("/runs")}" class="button">Back to runs</a></p>
  @else
    @template.parts.warnings(RemarkMessages.decode(run.getWarningsList(), run.getRemarksList()))
    <div id="live" role="status">
      <p class="note working">${page.doing()}…</p>
      <dl class="figures">
        @template.parts.figure("Best so far", run.hasMatchTime() ? Markup.grouped(run.getPlaced()) : "–", "placed")
        @if(!page.bound().isEmpty())@template.parts.figure("Bound", run.hasSearch() ? Markup.grouped(run.getSearch().getBound()) : "–", page.bound())@endif
      </dl>
    </div>
    @template.parts.post(frame = page.frame(), action = page.shown().path("/cancel"), css = "row", content = @`
      @if(page.searches())<button name="keep" value="best" class="primary">Stop and keep the best</button>@endif
      <button>Cancel run</button>
      <a href="${page.shown().path("")}">Refresh</a>
    `)
  @endif
`)
