@import dev.cutoff.intake.console.page.Frame
@param Frame frame
@param String role
@param String id
<details class="confirm">
  <summary>End their links</summary>
  <p>Do this if a link went to the wrong person, after you have corrected the address. All their links to this round stop working.</p>
  @template.parts.button(frame = frame, action = frame.in().path("/link/end"), text = "End all their links", name = role, value = id, css = "danger")
</details>
