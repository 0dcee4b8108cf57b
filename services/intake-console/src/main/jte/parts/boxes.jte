@import dev.cutoff.core.spec.internal.Column
@import dev.cutoff.intake.console.page.Boxes
@import dev.cutoff.intake.console.page.Draft
@import dev.cutoff.intake.console.page.Option
@import dev.cutoff.intake.console.page.SelectorRows
@param Draft draft
@param Boxes boxes
@param boolean needsFirst = false
@param SelectorRows selectors = dev.cutoff.intake.console.page.SelectorRows.NONE
@for(Column<?> column : boxes.columns())
  @if(column.type() == Column.Type.PROSE)
    @template.parts.area(draft = draft, name = column.field(), label = column.label(), rows = 7, hint = column.hint())
  @elseif(column.type() == Column.Type.SELECTOR)
    @template.parts.selector(draft, column.field(), column.label(), column.hint(), selectors)
  @elseif(column.type() == Column.Type.WORD)
    @template.parts.menu(draft = draft, name = column.field(), label = column.label(), hint = column.hint(),
      options = column.words().stream().map(word -> new Option(word, Boxes.wordsFor(word))).toList())
  @else
    @template.parts.field(draft = draft, name = column.field(), label = column.label(), hint = column.hint(),
      type = column.isDecimal() ? "decimal" : column.isNumber() ? "number" : column.type() == Column.Type.LINK ? "url" : "text",
      required = column.isRequired() || (needsFirst && boxes.columns().indexOf(column) == 0))
  @endif
@endfor
