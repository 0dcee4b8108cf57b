@import dev.cutoff.intake.console.coordinator.runs.PlacesPage
@import dev.cutoff.intake.console.page.AnswerWords
@import dev.cutoff.intake.console.page.Names
@import dev.cutoff.intake.console.page.Option
@import dev.cutoff.v1.Lapse
@import java.util.List
@param PlacesPage page
@template.parts.layout(frame = page.frame(), content = @`
  <p><a href="${page.shown().path("")}">Back to the run</a></p>
  @template.parts.search(frame = page.frame(), label = "Applicant or project", filters = Option.list("unplaced", "Those without a place"))
  @template.parts.table(label = "Places", slice = page.places(), empty = page.places().nothingFound("applicants"), headings = List.of("Applicant", "Project", "Choice", "Action").subList(0, page.frame().in().isCoordinator() ? 4 : 3), rows = @`
    @for(var place : page.places().items())
      <tr>
        <th scope="row">@template.parts.named(place.getDisplayName(), place.getApplicant())</th>
        <td>
          ${place.getProject().isEmpty() ? "No place" : page.titles().apply(place.getProject())}
          @if(place.getLapse() != Lapse.LAPSE_UNSPECIFIED)<span class="badge">${AnswerWords.of(place.getLapse())} since</span>@elseif(place.getWithdrawn())<span class="badge">withdrawn since</span>@endif
        </td>
        <td>${PlacesPage.choice(place)}</td>
        @if(page.frame().in().isCoordinator())<td><a href="${page.shown().path("/pin", "applicant", place.getApplicant())}" aria-label="Why, or pin: ${Names.or(place.getDisplayName(), place.getApplicant())}">Why, or pin</a></td>@endif
      </tr>
    @endfor
  `)
`)
