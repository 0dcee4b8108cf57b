@import dev.cutoff.intake.console.applicant.Chooser
@import dev.cutoff.intake.console.page.Names
@import dev.cutoff.round.view.ChoiceSheet
@param Chooser chooser
<ol class="cards numbered">
  @for(ChoiceSheet.Line line : chooser.sheet().lines())
    <li value="${line.number()}">
      <div><strong>${Names.of(line.project())}</strong>@if(line.isOnOffer())<br>@template.parts.facts(chooser.project(line), chooser.names())@endif</div>
      @if(line.isTied())<span class="badge">tied</span>@endif
      @if(!line.isOnOffer())<span class="badge">withdrawn since</span>@endif
    </li>
  @endfor
</ol>
