@import dev.cutoff.intake.console.coordinator.files.UploadPage
@import dev.cutoff.intake.console.page.Draft
@import dev.cutoff.intake.console.page.Option
@import dev.cutoff.intake.console.page.RoundVisit
@param UploadPage page
!{RoundVisit in = page.frame().in(); Draft draft = page.draft();}
@template.parts.layout(frame = page.frame(), draft = draft, content = @`
  <p>You see how everything was read, and what would change, before anything is stored.</p>
  <h2>Upload</h2>
  <p>
    Choose a workbook or CSV files, with all the tables or just some: applicants, projects, supervisors, rankings, limits, placements.
    Form exports work as they are; if there is a cutoff.txt beside them, choose it too. Or start from the <a href="${in.path("/template")}">template workbook</a>.
  </p>
  @template.parts.post(frame = page.frame(), action = in.path("/upload"), content = @`
    <label class="field"><span>Files</span><input type="file" name="files" accept=".csv,.tsv,.txt,.xlsx,.xlsm,.xls,.ods" multiple required></label>
    @template.coordinator.files.options(draft)
    <button class="primary">Check files</button>
  `)
  <h2 id="paste">Paste a list</h2>
  @template.parts.post(frame = page.frame(), action = in.path("/upload"), content = @`
    @template.parts.menu(draft = draft, name = "of", label = "They are", options = Option.list("applicants", "Applicants", "supervisors", "Supervisors"))
    @template.parts.area(draft = draft, name = "pasted", label = "List", rows = 6,
      hint = "One person on each line, with any of id, name and email: s1001, Ada Example, ada@uni.example. Or cells from a spreadsheet, with their headings.")
    <button class="primary">Check list</button>
  `)
  <h2>Download</h2>
  <p>The round as it stands, with all choices and rankings, and without unapproved proposals. You can edit it and upload it again.</p>
  <p class="row">
    <a href="${in.path("/export")}" class="button">Download workbook</a>
    <a href="${in.path("/export", "as", "csv")}" class="button">Download CSV files</a>
  </p>
`)
