@import dev.cutoff.intake.console.page.Boxes
@import dev.cutoff.intake.console.page.Draft
@import dev.cutoff.intake.console.page.SelectorRows
@import gg.jte.Content
@param Draft draft
@param Boxes boxes
@param String summary
@param SelectorRows selectors = dev.cutoff.intake.console.page.SelectorRows.NONE
@param Content more = null
@param boolean hasMore = false
<%-- Few rounds have these, so they stay folded until one is set. --%>
<details open="${draft.isRefused() || hasMore || boxes.rules().isFilledIn(draft.shown())}">
  <summary>${summary}</summary>
  <input type="hidden" name="rules" value="yes">
  @template.parts.boxes(draft = draft, boxes = boxes.rules(), selectors = selectors)
  ${more}
</details>
