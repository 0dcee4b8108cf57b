@import dev.cutoff.round.view.Agenda
@param Agenda agenda
@if(agenda.deadline().isPresent())
  @if(agenda.deadline().get().hasPassed())Changes closed on @else The deadline is @endif
  @template.parts.moment(agenda.deadline().get().time()).
@endif
