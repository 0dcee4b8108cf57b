@import dev.cutoff.intake.console.page.Draft
@import dev.cutoff.intake.console.page.Option
@import java.util.List
@param Draft draft
@param String name
@param String label
@param List<Option> options
@param String hint = ""
@param String prompt = ""
<label class="field">
  <span>${label}</span>
  <select name="${name}" required="${!prompt.isEmpty()}">
    @if(!prompt.isEmpty())<option value="">${prompt}</option>@endif
    @template.parts.options(options, List.of(draft.value(name)))
  </select>
  @template.parts.remarks(draft, name, hint, options)
</label>
