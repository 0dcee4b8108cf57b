@import dev.cutoff.intake.console.coordinator.runs.ReportPage
@param ReportPage page
@template.parts.layout(frame = page.frame(), content = @`
  <p class="actions">
    <a href="${page.shown().path("")}">Back to the run</a>
    @for(String column : page.columns())<a href="${page.shown().path("/report", "by", column)}#groups">Figures by ${column}</a>@endfor
  </p>
  $unsafe{page.sections()}
`)
