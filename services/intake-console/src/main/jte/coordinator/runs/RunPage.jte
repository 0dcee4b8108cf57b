@import dev.cutoff.intake.console.coordinator.runs.RunPage
@import dev.cutoff.intake.console.coordinator.runs.ShownRun
@param RunPage page
!{ShownRun shown = page.shown();}
@template.parts.layout(frame = page.frame(), content = @`
  <div class="row actions">
    <span class="badge ${shown.isPublished() ? "good" : ""}">${shown.isPublished() ? "published" : "not published"}</span>
    @if(!shown.isPublished())<a href="${shown.path("/publish")}" class="button primary">Publish</a>@endif
    @if(shown.isPublished() && shown.in().round().hasOffers())
      <a href="${shown.in().path("/offers")}" class="button primary">See the answers</a>
    @elseif(shown.isPublished())
      <a href="${shown.path("/publish")}" class="button">Ask for answers</a>
    @endif
    @if(shown.isPublished())<a href="${shown.in().path("/mail/new", "kind", "results")}" class="button">Mail the results</a>@endif
    <a href="${shown.path("/places")}" class="button">Who goes where</a>
    <a href="${shown.path("/report")}" class="button">Full report</a>
    @if(page.hasMoney())<a href="${shown.path("/journal")}" class="button">Who pays what</a>@endif
    @if(page.hasBottlenecks())<a href="${shown.path("/topup")}" class="button">${page.hasMoney() ? "Where would more money help?" : "Where would more room help?"}</a>@endif
    <a href="${shown.path("/outcome")}" class="button">Download outcome</a>
    <details class="confirm">
      <summary>With CSV for Excel</summary>
      <p>The outcome has a workbook. This adds CSV files that Excel opens rightly. How does your Excel write one and a half?</p>
      <a href="${shown.path("/outcome", "excel", "comma")}" class="button">As 1.5</a>
      <a href="${shown.path("/outcome", "excel", "semicolon")}" class="button">As 1,5</a>
    </details>
    @if(shown.isPublished())
      <details class="confirm">
        <summary>Unpublish</summary>
        <p>Applicants and supervisors will no longer see any result.</p>
        @template.parts.button(frame = page.frame(), action = shown.path("/publish"), text = "Hide this run", name = "withdraw", value = "yes", css = "danger")
      </details>
    @endif
  </div>
  @if(page.difference().isPresent())
    !{var difference = page.difference().get();}
    <p class="note">Since run ${difference.since()}: ${difference.words()} <a href="${shown.comparisonWith(difference.since())}">See who moved</a>.</p>
  @endif
  @if(page.silence().isPresent())<p class="note warning">${page.silence().get()}@if(!shown.isPublished()) That is recorded only if you publish it.@endif</p>@endif
  @if(shown.isStale())
    <p class="note">The round has been edited since this run was started.</p>
  @endif
  $unsafe{page.summary()}
`)
