@import dev.cutoff.intake.console.page.Draft
@import dev.cutoff.intake.console.page.Option
@import java.util.List
@param Draft draft
@param String name
@param String label
@param List<Option> options
<fieldset>
  <legend>${label}</legend>
  @for(Option option : options)
    <label class="check">
      <input type="radio" name="${name}" value="${option.value()}" checked="${draft.value(name).equals(option.value())}" required>
      <span>${option.text()}</span>
      @if(!option.hint().isEmpty())<small>${option.hint()}</small>@endif
    </label>
  @endfor
  @template.parts.remarks(draft, name, "", options)
</fieldset>
