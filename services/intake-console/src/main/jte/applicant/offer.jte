@import dev.cutoff.core.spec.Words
@import dev.cutoff.intake.console.applicant.Chooser
@import dev.cutoff.intake.console.page.AnswerWords
@import dev.cutoff.intake.console.page.Draft
@import dev.cutoff.intake.console.page.Frame
@import dev.cutoff.v1.Answer
@import dev.cutoff.v1.Offer
@import dev.cutoff.v1.OfferTerms
@import dev.cutoff.v1.Role
@param Frame frame
@param Chooser chooser
@param Offer offer
!{OfferTerms terms = frame.in().round().getOffers(); boolean isPlaced = !offer.getAssignment().getProject().isEmpty();}
@if(offer.getOverruled())
  <p class="note warning">Your coordinator has settled your place by hand. The next results will follow that, and not this offer or your answer to it. Ask your coordinator.</p>
@endif
@if(offer.getSetAside())<p class="note">Your coordinator has undone your earlier answer, so it no longer counts.</p>@endif
@if(offer.getAnswer() != Answer.ANSWER_UNSPECIFIED)
  <p class="note">
    ${offer.getBySilence() ? "You did not answer, which counts as" : offer.getAnsweredBy() == Role.ROLE_COORDINATOR ? "Your answer, as your coordinator entered it" : "Your answer"}: <strong>${AnswerWords.of(offer.getAnswer())}</strong>.
    <small>Recorded on @template.parts.moment(offer.getAnswerTime()).</small>
  </p>
@elseif(offer.getAwaitsAnswer())
  <p class="note warning">
    ${frame.in().agenda().haveAnswersClosed() ? "Answers closed on" : "Please answer by"} @template.parts.moment(terms.getAnswerDeadline()).
    No answer counts as: <strong>${AnswerWords.ofSilence(offer)}</strong>.
  </p>
@endif
@if(offer.getQueuesCount() > 0)
  <h2>Your place in each queue</h2>
  <ul>@for(var queue : offer.getQueuesList())<li>${chooser.title(queue.getProject())}: ${Words.ordinal(queue.getPosition())} in line</li>@endfor</ul>
  <p><small>This counts those who still wait. A queue moves only if a place comes free and the coordinator publishes another pass.
    Projects can share a budget or a limit, so the first in line for one may see the next place go to another.</small></p>
@endif
@if(offer.getOptionsCount() > 0)
  !{gg.jte.Content form = @`
    @template.parts.post(frame = frame, action = chooser.path("/answer"), content = @`
      <input type="hidden" name="offered" value="${offer.getAssignment().getProject()}">
      @template.parts.radios(Draft.FRESH, "answer", isPlaced && !offer.getAssignment().getWithdrawn() ? "Do you take the place at " + chooser.title(offer.getAssignment().getProject()) + "?" : "You stay in line unless you leave.", AnswerWords.to(offer))
      <button class="primary">Send answer</button>
    `)
  `;}
  @if(offer.getAwaitsAnswer())
    <h2>Your answer</h2>
    ${form}
  @else
    <details><summary>${isPlaced && !offer.getAssignment().getWithdrawn() ? "Change your answer" : "Stop waiting"}</summary>${form}</details>
  @endif
@endif
