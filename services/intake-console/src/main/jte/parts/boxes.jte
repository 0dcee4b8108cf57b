@import dev.cutoff.core.spec.internal.Column
@import dev.cutoff.intake.console.page.Boxes
@import dev.cutoff.intake.console.page.Draft
@param Draft draft
@param Boxes boxes
@param boolean needsFirst = false
@for(Column<?> column : boxes.columns())
  @if(column.type() == Column.Type.PROSE)
    @template.parts.area(draft = draft, name = column.field(), label = column.label(), rows = 7, hint = column.hint())
  @else
    @template.parts.field(draft = draft, name = column.field(), label = column.label(), hint = column.hint(),
      type = column.isDecimal() ? "decimal" : column.isNumber() ? "number" : column.type() == Column.Type.LINK ? "url" : "text",
      required = column.isRequired() || (needsFirst && boxes.columns().indexOf(column) == 0))
  @endif
@endfor
