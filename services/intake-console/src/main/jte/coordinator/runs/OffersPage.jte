@import dev.cutoff.intake.console.coordinator.runs.OffersPage
@import dev.cutoff.intake.console.coordinator.runs.ShownRun
@import dev.cutoff.intake.console.page.AnswerWords
@import dev.cutoff.intake.console.page.Option
@import dev.cutoff.intake.console.page.RoundVisit
@import dev.cutoff.v1.Answer
@import dev.cutoff.v1.Assignment
@import dev.cutoff.v1.Offer
@import dev.cutoff.v1.OfferTerms
@import java.util.List
@param OffersPage page
!{RoundVisit in = page.frame().in(); OfferTerms terms = in.round().getOffers(); int run = ShownRun.numberOf(in.round().getPublishedRun());}
@template.parts.layout(frame = page.frame(), content = @`
  <p>
    Answers to run ${run} ${in.agenda().haveAnswersClosed() ? "closed on" : "are due by"} @template.parts.moment(terms.getAnswerDeadline()).
    Silence means: ${AnswerWords.of(terms.getSilence())}. <a href="${in.path("/runs/" + run + "/publish")}">Change this</a>.
  </p>
  <dl class="figures">
    @template.parts.figure("Accepted", page.count(Answer.ANSWER_ACCEPT), "for good")
    @template.parts.figure("Holding", page.count(Answer.ANSWER_HOLD), "and in line for better")
    @template.parts.figure("Declined", page.count(Answer.ANSWER_DECLINE), "and in line for better")
    @template.parts.figure("Left", page.count(Answer.ANSWER_LEAVE), "the round")
    @template.parts.figure("Not yet", Long.toString(page.silent()), "of those with a place")
  </dl>
  <p>The next pass gives freed places to those in line. You see who moves before you publish it.</p>
  <p class="row">
    <a href="${in.path("/runs")}#start" class="button primary">Prepare the next pass</a>
    @if(page.silent() > 0 && !in.agenda().haveAnswersClosed())<a href="${in.path("/mail/new", "kind", "reminders")}" class="button">Remind those who have not answered</a>@endif
  </p>
  @template.parts.search(frame = page.frame(), label = "Name or id",
    filters = Option.list("silent", "Not yet", "accept", "Accepted", "hold", "Holding", "decline", "Declined", "leave", "Left"))
  @template.parts.table(label = "Answers", slice = page.offers(), empty = page.offers().nothingFound("applicants"), headings = List.of("Applicant", "Offer", "Answer"), rows = @`
    @for(Offer offer : page.offers().items())
      !{Assignment place = offer.getAssignment();}
      <tr>
        <th scope="row">@template.parts.named(place.getDisplayName(), place.getApplicant(), place.getWithdrawn() ? null : in.path("/choices", "applicant", place.getApplicant()))</th>
        <td data-heading="Offer">${place.getProject().isEmpty() ? "No place" : page.titles().apply(place.getProject())}</td>
        <td data-heading="Answer">
          ${OffersPage.words(offer)}
          @if(offer.getOverruled())<span class="badge">overruled by hand</span>@endif
          @for(var earlier : offer.getEarlierList())<br><small>Earlier: ${page.words(earlier)}</small>@endfor
        </td>
      </tr>
    @endfor
  `)
`)
