@import dev.cutoff.intake.console.coordinator.controls.Controls
@import java.util.List
@param List<String> warnings
@if(!warnings.isEmpty())
  <div class="note warning">
    <strong>${warnings.size() == 1 ? "Warning" : "Warnings"}</strong>: this could change who is placed where.
    <ul>@for(String warning : Controls.worded(warnings))<li>${warning}</li>@endfor</ul>
  </div>
@endif
