@import dev.cutoff.core.spec.Words
@import dev.cutoff.intake.console.coordinator.runs.PublishPage
@import dev.cutoff.intake.console.coordinator.runs.ShownRun
@import dev.cutoff.intake.console.page.AnswerWords
@param PublishPage page
!{ShownRun shown = page.shown(); String told = page.frame().in().round().getLastPublishedRun(); int losses = page.losses().total();}
@template.parts.layout(frame = page.frame(), draft = page.draft(), content = @`
  @if(!shown.isPublished())
    <p>
      It places ${shown.run().getPlaced()} of ${shown.run().getApplicants()}.
      Each applicant will see their place and the reasons, and each supervisor their students and any payments.
      @if(page.frame().in().hasStages())Choices and rankings close.@endif
    </p>
  @endif
  @if(page.publication().objection().isPresent())
    <p class="note bad">This run cannot be published. ${page.publication().objection().get()}</p>
  @elseif(shown.isStale() && !shown.isPublished())<p class="note warning">The round has been edited since this run was started, and the run knows nothing of that.</p>@endif
  @if(losses > 0)
    <p class="note bad"><strong>${Words.count(losses, "applicant")} would lose a place that they were told of.</strong>
      @if(shown.run().getFollows().isEmpty())To avoid that, start a run that holds the published places.
      @elseif(shown.run().getOptions().getRelease())This run holds every published place that still fits. To keep more, make room for them and start another.@endif
    </p>
    @template.coordinator.runs.moves(page.losses(), ShownRun.numberOf(told), shown.number())
  @elseif(!told.isEmpty() && !shown.isPublished() && page.publication().objection().isEmpty())
    <p class="note good">Nobody loses a place that they were told of.</p>
  @endif
  @template.parts.post(frame = page.frame(), action = shown.path("/publish"), content = @`
    @if(losses > 0)
      <label class="check"><input type="checkbox" name="confirmed" value="${page.publication().digest()}" required> <span>Take these places away</span></label>
    @else
      <input type="hidden" name="confirmed" value="${page.publication().digest()}">
    @endif
    <input type="hidden" name="terms" value="${page.terms()}">
    @if(!shown.isPublished())<h2>Answers</h2>@endif
    <p>To have applicants accept or decline their places, give a date. Without one, the places simply stand.</p>
    @template.parts.field(draft = page.draft(), name = "answer_deadline", label = "Answer by", type = "datetime-local")
    @template.parts.zone(page.draft())
    @template.parts.radios(page.draft(), "silence", "What no answer by then means", AnswerWords.forSilence())
    <div class="row">
      <button class="${losses > 0 ? "danger" : "primary"}">${shown.isPublished() ? "Save" : "Publish this run"}</button>
      <a href="${shown.path("")}">Not now</a>
    </div>
  `)
`)
