@import dev.cutoff.intake.console.coordinator.access.ReaderLinkPage
@import dev.cutoff.intake.console.page.Draft
@import dev.cutoff.intake.console.page.Form
@param ReaderLinkPage page
@template.parts.layout(frame = page.frame(), content = @`
  <p>Whoever has either can read every round for 180 days, or until you end their access. They are not shown again.</p>
  @template.parts.area(draft = Draft.FRESH.over(Form.of("link", page.link())), name = "link", label = "Link", hint = "For a person.")
  @template.parts.area(draft = Draft.FRESH.over(Form.of("token", page.token())), name = "token", label = "Token", hint = "For a program.")
  <p><a href="/access" class="button">Back</a></p>
`)
