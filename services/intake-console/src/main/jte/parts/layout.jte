@import dev.cutoff.intake.console.page.Draft
@import dev.cutoff.intake.console.page.Frame
@import dev.cutoff.intake.console.page.Refusals
@import dev.cutoff.intake.console.page.Stages
@import dev.cutoff.intake.console.page.Tab
@import gg.jte.Content
@param Frame frame
@param Content content
@param Draft draft = dev.cutoff.intake.console.page.Draft.FRESH
<!DOCTYPE html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>${draft.isRefused() ? "Not saved: " : ""}${frame.title()}</title>
  <link rel="icon" href="/assets/icon.svg">
  <link rel="stylesheet" href="/assets/console.css">
  <script type="module" src="/assets/console.js"></script>
</head>
<body>
<header>
  <div class="top">
    <a href="/" class="brand">Cutoff</a>
    @if(frame.visit() != null)
      <div>
        <small>${frame.visit().caller().getSubject()} · ${frame.visit().caller().getUniversity()}</small>
        @template.parts.post(frame = frame, action = "/sign-out", content = @`<button>Sign out</button>`)
      </div>
    @endif
  </div>
  @if(frame.round() != null)
    <nav class="tabs" aria-label="This round">
      <p>
        ${frame.in().label()}
        @if(frame.in().hasStages())<span class="badge">Stage: ${Stages.label(frame.in().round().getStage())}</span>@endif
      </p>
      <ul>
        @for(Tab tab : Tab.of(frame.in().role()))
          <li><a href="${frame.in().path(tab.path())}" aria-current="${tab == frame.tab() ? "page" : null}">${tab.label(frame.in().role())}</a></li>
        @endfor
      </ul>
    </nav>
  @endif
</header>
<main data-refused="${draft.isRefused() ? "yes" : null}">
  <h1>${frame.heading()}</h1>
  @if(draft.isRefused())
    <div class="note bad" role="alert">
      <h2>Nothing was saved</h2>
      @for(Refusals.Problem problem : draft.problems())
        <p>@template.parts.sentence(problem.text())</p>
      @endfor
    </div>
  @elseif(!frame.done().isEmpty())
    <p class="note good" role="status">${frame.done()}</p>
  @endif
  @if(frame.round() != null && frame.in().readsAll() && frame.in().agenda().nearErasure().isPresent())
    <p class="note bad">
      This round will be erased for good on @template.parts.moment(frame.in().agenda().nearErasure().get()). Download what you must keep.
      @if(frame.in().isCoordinator())<a href="${frame.in().path("/settings")}#erase">Change the date</a>@endif
    </p>
  @endif
  ${content}
</main>
</body>
</html>
