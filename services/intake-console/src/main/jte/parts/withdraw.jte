@import dev.cutoff.intake.console.page.Frame
@import dev.cutoff.intake.console.page.Seen
@import java.util.List
@param Frame frame
@param String kind
@param String id
@param String warning
@param List<String> dependants = java.util.List.of()
@param String etag = null
<details class="confirm">
  <summary>Withdraw</summary>
  <p>${warning} ${frame.in().isCoordinator() ? "You" : "The coordinator"} can undo this.</p>
  @if(!dependants.isEmpty())<ul>@for(String dependant : dependants)<li>${dependant}</li>@endfor</ul>@endif
  @template.parts.button(frame = frame, action = frame.in().path("/withdraw", "seen", Seen.of(dependants)), text = "Withdraw this " + kind, name = kind, value = id, etag = etag, css = "danger")
</details>
