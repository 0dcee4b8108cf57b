@import dev.cutoff.intake.console.signin.LostLinkPage
@param LostLinkPage page
@template.parts.layout(frame = page.frame(), draft = page.draft(), content = @`
  @if(page.isAsked())
    <p class="note good" role="status">If a round that has sent mail knows this address, a new link is on its way.</p>
    <p>You can have one every five minutes, and five a day. If none comes, look in your spam folder, or ask your coordinator.</p>
    <p><a href="/sign-in" class="button">Back to signing in</a></p>
  @else
    <p>Applicants and supervisors can have a new personal link mailed to the address that their round has for them.</p>
    @template.parts.post(frame = page.frame(), action = "/sign-in/lost", content = @`
      @template.parts.field(draft = page.draft(), name = "email", label = "Your email address", required = true)
      <p><button class="primary">Mail me a link</button></p>
    `)
  @endif
`)
