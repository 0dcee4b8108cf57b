@import dev.cutoff.intake.console.page.Names
@import dev.cutoff.intake.console.page.Option
@import dev.cutoff.intake.console.supervisor.RankingPage
@import java.util.List
@param RankingPage.Row row
@param List<Option> groups
<div>
  <strong>@template.parts.named(row.who().getDisplayName(), row.who().getApplicant())</strong>
  @if(row.isNew())<span class="badge good">new</span>@endif
  <br>
  <small>${row.details()}</small>
  @if(!row.who().getStatement().isEmpty())<p class="statement">${row.who().getStatement()}</p>@endif
  @if(row.theirs().isPresent())<p class="problem">Saved by someone else: ${Names.or(Option.textOf(groups, row.theirs().get()), "not ranked")}</p>@endif
</div>
