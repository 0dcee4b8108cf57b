@import dev.cutoff.intake.console.page.Draft
@import dev.cutoff.intake.console.page.Option
@import java.util.List
@param Draft draft
@param String name
@param String hint
@param List<Option> options = java.util.List.of()
@if(!hint.isEmpty())<small>${hint}</small>@endif
@for(String problem : draft.problemsOf(name))<small class="problem">${problem}</small>@endfor
@if(draft.theirs(name).isPresent())<small class="problem">Saved by someone else: ${Option.textOf(options, draft.theirs(name).get())}</small>@endif
