@import dev.cutoff.files.read.Reading
@import dev.cutoff.intake.console.coordinator.files.PreviewPage
@import dev.cutoff.intake.console.page.Form
@import dev.cutoff.intake.console.page.Names
@import java.util.List
@param PreviewPage page
@param Reading.OfTable file
!{Form form = page.draft().shown();}
<h3>${file.source()}</h3>
<label class="field">
  <span>What it holds</span>
  <select name="table">@template.parts.options(page.options(file), form.texts("table"))</select>
  <small>Why: ${file.why()}</small>
</label>
@if(file.table() != null)
  @template.parts.table(label = "Columns of " + file.source(), headings = List.of("Column", "Read as", "Why"), rows = @`
    @for(var column : file.columns().subList(0, Math.min(file.columns().size(), PreviewPage.MOST_ROWS)))
      !{String heading = Names.or(column.heading(), "Column " + column.number());}
      <tr>
        <th scope="row">${heading}</th>
        <td><select name="column" aria-label="Role of ${heading}">@template.parts.options(page.options(file, column), form.texts("column"))</select></td>
        <td data-heading="Why"><small>${column.why()}</small></td>
      </tr>
    @endfor
  `)
  @if(file.columns().size() > PreviewPage.MOST_ROWS)<p>These are the first ${PreviewPage.MOST_ROWS} of ${file.columns().size()} columns.</p>@endif
@endif
