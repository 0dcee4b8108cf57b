@import dev.cutoff.intake.console.coordinator.controls.Controls
@import dev.cutoff.intake.console.page.Draft
@import dev.cutoff.intake.console.page.Option
@param Draft draft
@template.parts.check(draft = draft, name = "replace", label = "Replace everything in the round",
  hint = "Otherwise the files add to it and change it, and what they do not mention stays.")
<details open="${draft.shown().has("cells") || draft.shown().has("decimal") || draft.shown().has("encoding") || draft.shown().has("capacity")}">
  <summary>If the files leave something open</summary>
  @template.parts.field(draft = draft, name = "capacity", label = Controls.CAPACITY, hint = "With a number here, a form's answers need no table of projects.")
  @template.parts.menu(draft = draft, name = "cells", label = "Cells of a grid",
    options = Option.list("", "Tell from the files", "ranks", "Ranks: low is good", "scores", "Scores: high is good"))
  @template.parts.menu(draft = draft, name = "decimal", label = "Decimal mark",
    options = Option.list("", "Tell from the files", "point", "Point, as in 7,500.50", "comma", "Comma, as in 7.500,50"))
  @template.parts.field(draft = draft, name = "encoding", label = "Code page", hint = "Only for files that are not Unicode, such as windows-1251.")
</details>
