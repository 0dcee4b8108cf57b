@import dev.cutoff.v1.Explanation
@import dev.cutoff.v1.Lapse
@param Explanation result
!{Lapse lapse = result.getAssignment().getLapse();}
@if(lapse == Lapse.LAPSE_PROJECT_WITHDRAWN)
  <p class="note warning">The project that you were placed on has been withdrawn since. Ask your coordinator about another place.</p>
@elseif(lapse == Lapse.LAPSE_DECLINED)
  <p class="note">You have declined the place that you were offered, and have none at present.</p>
@elseif(lapse == Lapse.LAPSE_UNANSWERED)
  <p class="note">You did not answer in time, so the place that you were offered has gone. You have none at present.</p>
@else
  <section class="note ${result.getAssignment().getProject().isEmpty() ? "" : "good"}">
    <h2>Your result</h2>
    <p><strong>${result.getSummary()}</strong></p>
    @if(result.getReasonsCount() > 0)
      <ul>@for(var reason : result.getReasonsList())<li>${reason.getText()}</li>@endfor</ul>
    @endif
  </section>
@endif
