@import dev.cutoff.intake.console.coordinator.access.AccessPage
@import dev.cutoff.v1.AccessRecord
@import dev.cutoff.wire.internal.AccessWords
@import java.util.List
@param AccessPage page
@template.parts.layout(frame = page.frame(), draft = page.draft(), content = @`
  <h2>Readers</h2>
  <p>A reader, such as your finance office or its program, can read every round with its choices, results and payments, and can change nothing.</p>
  @template.parts.post(frame = page.frame(), action = "/access/reader", css = "row", content = @`
    @template.parts.field(draft = page.draft(), name = "reader", label = "Name of the new reader", required = true)
    <button class="primary">Add reader</button>
  `)
  @template.parts.post(frame = page.frame(), action = "/access/reader/end", css = "row", content = @`
    @template.parts.field(draft = page.draft(), name = "former", label = "Name of a reader, as in the record below", required = true)
    <button>End their access</button>
  `)
  <h2>One person's data</h2>
  <p>The file has all that your rounds hold on them, with earlier versions and where others ranked them. Read it before you pass it on:
    one id can be two people's, and an entry can name a teammate.</p>
  @template.parts.post(frame = page.frame(), action = "/access/person", css = "row", content = @`
    @template.parts.field(draft = page.draft(), name = "person", label = "Their id or email", required = true)
    <button>Download their data</button>
  `)
  <h2>Record of access</h2>
  @if(page.records().items().isEmpty())
    <p class="empty">Nobody has been given access here, and nothing has been downloaded or erased.</p>
  @else
    @template.parts.table(label = "Record of access", headings = List.of("When", "Who", "What"), rows = @`
      @for(AccessRecord record : page.records().items())
        <tr>
          <th scope="row">@template.parts.moment(record.getTime())</th>
          <td data-heading="Who">${AccessWords.who(record)}</td>
          <td>@template.parts.sentence(AccessWords.what(record))</td>
        </tr>
      @endfor
    `)
  @endif
  @if(!page.records().nextToken().isEmpty())<p><a href="?from=${page.records().nextToken()}">Earlier lines</a></p>@endif
`)
