@import dev.cutoff.intake.console.page.Frame
@import dev.cutoff.intake.console.page.Option
@import java.util.List
@param Frame frame
@param String label
@param List<Option> filters = java.util.List.of()
<form class="row" role="search">
  @if(!frame.in().query("applicant").isEmpty())<input type="hidden" name="applicant" value="${frame.in().query("applicant")}">@endif
  <label class="field"><span>${label}</span><input type="search" name="q" value="${frame.in().query("q")}"></label>
  @if(!filters.isEmpty())
    <label class="field">
      <span>Show</span>
      <select name="show">
        <option value="">All</option>
        @template.parts.options(filters, List.of(frame.in().query("show")))
      </select>
    </label>
  @endif
  <button>Search</button>
</form>
