@import dev.cutoff.intake.app.signin.SignIns
@import dev.cutoff.intake.console.signin.SignInPage
@param SignInPage page
@template.parts.layout(frame = page.frame(), content = @`
  @if(!page.problem().isEmpty())<div class="note bad" role="alert"><p>${page.problem()}</p></div>@endif
  @if(!page.providerSignOut().isEmpty())
    <p class="note good" role="status">You have signed out of Cutoff. On a shared computer, <a href="${page.providerSignOut()}">sign out of your university too</a>.</p>
  @endif
  @if(!page.offers().isEmpty())
    <div class="row">
      @for(SignIns.Offer offer : page.offers())
        <a href="/sign-in/start?university=${offer.id()}" class="button primary">Sign in with ${offer.name()}</a>
      @endfor
    </div>
  @endif
  @if(page.asksUniversity())
    <form class="row" method="get" action="/sign-in">
      <label class="field"><span>Your university's id</span><input name="university" autocapitalize="none" required></label>
      <button>Find its sign-in</button>
    </form>
  @endif
  <p>Open the personal link that you were sent, or paste it here.</p>
  <form id="sign-in" class="row" method="post" action="/sign-in" enctype="multipart/form-data">
    <label class="field"><span>Your link</span><input type="password" name="token" autocomplete="off" required></label>
    <input type="hidden" name="ask" value="yes">
    <button class="primary">Sign in</button>
  </form>
  <p><a href="/sign-in/lost">Lost your link?</a></p>
`)
