@import dev.cutoff.core.round.TopUpPlan
@import dev.cutoff.core.spec.Words
@import dev.cutoff.intake.console.coordinator.runs.TopUpPage
@import java.util.List
@param TopUpPage page
@template.parts.layout(frame = page.frame(), draft = page.draft(), content = @`
  <p class="actions"><a href="${page.shown().path("")}">Back to the run</a></p>
  <p>This solves the run again with many ways of sharing out the amount, for up to ten seconds. It changes nothing in the round.</p>
  @if(page.judgesByStart())<p class="note">The ways are compared by the standard method, and not by this run's search. Run it again to see what they bring there.</p>@endif
  @template.parts.post(frame = page.frame(), action = page.shown().path("/topup"), css = "row", content = @`
    @template.parts.field(draft = page.draft(), name = "amount", label = page.amounts().caption(page.amounts().inPlaces() ? "More students" : "More money"), required = true)
    <button class="primary">Find where it places the most</button>
  `)
  @if(page.plan().isPresent())
    !{TopUpPlan plan = page.plan().get();}
    <p class="note good" role="status">${Words.capitalised(plan.summary(page.offered(), page::words))}</p>
    @if(plan.gain() > 0)
      <svg class="chart" viewBox="0 0 640 300" role="img" aria-label="Places gained against what is added. The table of steps has the same figures.">
        <path class="axis" d="M${TopUpPage.LEFT} ${TopUpPage.TOP} V${TopUpPage.BOTTOM} H${TopUpPage.RIGHT}"/>
        <path class="line" d="${page.line()}"/>
        @for(TopUpPlan.Step step : plan.steps())<circle cx="${page.across(step)}" cy="${page.down(step)}" r="4"/>@endfor
        <text x="${TopUpPage.LEFT - 8}" y="${TopUpPage.TOP + 5}" text-anchor="end">+${plan.gain()}</text>
        <text x="${TopUpPage.LEFT - 8}" y="${TopUpPage.BOTTOM + 5}" text-anchor="end">0</text>
        <text x="${TopUpPage.LEFT + 8}" y="${TopUpPage.TOP + 5}">Places gained</text>
        <text x="${TopUpPage.LEFT}" y="${TopUpPage.BOTTOM + 24}">Nothing added</text>
        <text x="${TopUpPage.RIGHT}" y="${TopUpPage.BOTTOM + 24}" text-anchor="end">${page.words(page.offered())} added</text>
      </svg>
      <h2>Who should get it</h2>
      <p>Add these to their budgets, then run again with the same settings.</p>
      @template.parts.table(label = "Top-ups", headings = List.of("For", "Add"), rows = @`
        @for(var topUp : plan.best().topUps().entrySet())
          <tr><th scope="row">${page.payers().apply(topUp.getKey())}</th><td data-heading="Add">${page.amounts().of(topUp.getValue())}</td></tr>
        @endfor
      `)
      <h2>With less</h2>
      @template.parts.table(label = "Steps", headings = List.of("Places gained", "The least found that buys them"), rows = @`
        @for(TopUpPlan.Step step : plan.steps().subList(1, plan.steps().size()))
          <tr><th scope="row">${page.gain(step)}</th><td data-heading="For">${page.amounts().of(step.amount())}</td></tr>
        @endfor
      `)
    @endif
  @endif
`)
