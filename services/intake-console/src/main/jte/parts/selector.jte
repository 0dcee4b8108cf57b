@import dev.cutoff.intake.console.page.Draft
@import dev.cutoff.intake.console.page.SelectorRows
@import java.util.List
@param Draft draft
@param String name
@param String label
@param String hint
@param SelectorRows selectors
!{String stored = draft.stored().text(name + "_stored");}
<fieldset>
  <legend>${label}</legend>
  <input type="hidden" name="${name}_stored" value="${draft.value(name + "_stored")}">
  @for(int row = 0; row < SelectorRows.rows(name, draft.shown()); row++)
    !{String column = draft.value(name + "_column" + row);}
    <div class="row">
      <select name="${name}_column${row}" aria-label="${label}: column of test ${row + 1}">@template.parts.options(selectors.columns(name, column), List.of(column))</select>
      <select name="${name}_sign${row}" aria-label="${label}: kind of test ${row + 1}">@template.parts.options(SelectorRows.SIGNS, List.of(draft.value(name + "_sign" + row)))</select>
      <input type="text" name="${name}_value${row}" value="${draft.value(name + "_value" + row)}" aria-label="${label}: value of test ${row + 1}">
    </div>
  @endfor
  @if(!stored.isEmpty())<p><strong>As saved, it names ${selectors.count(name, stored)}.</strong></p>@endif
  @template.parts.remarks(draft, name, hint + " Put ; between values. Saving adds a row for another test, and all must pass.")
</fieldset>
