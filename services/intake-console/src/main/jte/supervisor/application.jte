@import dev.cutoff.intake.console.page.Names
@import dev.cutoff.intake.console.supervisor.RankingPage
@param RankingPage.Row row
<div>
  <strong>@template.parts.named(row.who().getDisplayName(), row.who().getApplicant())</strong>
  @if(row.isNew())<span class="badge good">new</span>@endif
  <br>
  <small>${row.details()}</small>
  @if(!row.who().getStatement().isEmpty())<p class="statement">${row.who().getStatement()}</p>@endif
  @if(row.theirs().isPresent())<p class="problem">Saved by someone else: ${Names.or(row.theirs().get(), "not ranked")}</p>@endif
</div>
