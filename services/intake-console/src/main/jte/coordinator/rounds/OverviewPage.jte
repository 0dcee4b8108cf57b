@import dev.cutoff.core.spec.Words
@import dev.cutoff.files.report.Markup
@import dev.cutoff.intake.console.coordinator.rounds.OverviewPage
@import dev.cutoff.intake.console.page.Draft
@import dev.cutoff.intake.console.page.Form
@import dev.cutoff.intake.console.page.RoundVisit
@import dev.cutoff.intake.console.page.Stages
@import dev.cutoff.v1.RoundStage
@param OverviewPage page
!{RoundVisit in = page.frame().in();}
@template.parts.layout(frame = page.frame(), content = @`
  @if(in.hasStages())
    <ol class="stages" aria-label="Stages">
      @for(RoundStage stage : Stages.of(in.round()))
        <li aria-current="${stage == page.stage() ? "step" : null}">${Stages.label(stage)}</li>
      @endfor
    </ol>
  @endif
  @template.coordinator.rounds.next(page)
  <ul class="cards">
    <li>
      <div>
        <h2>Supervisors</h2>
        <p>${page.supervisors() == 0 ? "None yet. They are needed only if they propose, rank or pay." : Words.count(page.supervisors(), "supervisor") + "."}</p>
      </div>
      <a href="${in.path("/supervisor")}" class="button">Add a supervisor</a>
      <a href="${in.path("/upload", "of", "supervisors")}#paste" class="button">Paste a staff list</a>
    </li>
    <li>
      <div>
        <h2>Projects</h2>
        <p>
          ${page.projects() == 0 ? "None yet." : Words.count(page.projects(), "project") + " with " + Words.count(page.places(), "place") + "."}
          @if(page.proposed() > 0)${page.proposed()} more proposed.@endif
          @if(page.unranked() > 0 && !in.plan().getWithoutRankings())
            <a href="${in.path("/projects", "show", "unranked")}">${page.unranked()} with applicants still to rank</a>.
          @endif
        </p>
      </div>
      <a href="${in.path("/project/edit")}" class="button">Add a project</a>
    </li>
    <li>
      <div>
        <h2>Applicants</h2>
        <p>
          ${page.applicants() == 0 ? "None yet." : Markup.grouped(page.answered()) + " of " + Markup.grouped(page.applicants()) + " have chosen."}
          @if(page.answered() < page.applicants())<a href="${in.path("/applicants", "show", "unanswered")}">See who has not</a>.@endif
        </p>
      </div>
      <a href="${in.path("/applicant")}" class="button">Add an applicant</a>
      <a href="${in.path("/upload", "of", "applicants")}#paste" class="button">Paste a class list</a>
    </li>
    <li>
      <div><h2>Dates and rules</h2><p>Deadlines, the length of lists, and the currency. All are optional.</p></div>
      <a href="${in.path("/settings")}" class="button">Change settings</a>
    </li>
    @if(page.applicants() + page.supervisors() > 0)
      <li>
        <div><h2>Invitations</h2><p>Everyone signs in by a personal link. Mail them from here, or download them and keep them private: whoever has one can use it.</p></div>
        <a href="${in.path("/mail/new", "kind", "invitations")}" class="button">Mail invitations</a>
        @template.parts.button(frame = page.frame(), action = in.path("/links"), text = "Download links")
      </li>
    @endif
  </ul>
  <details>
    <summary>${in.hasStages() ? "Move to another stage" : "Give this round stages"}</summary>
    <p>Applicants can edit only during Choices, and supervisors until Matching. You can edit at any time. A stage hides and shows no results.</p>
    @template.parts.post(frame = page.frame(), action = in.path("/stage"), etag = in.round().getEtag(), css = "row", content = @`
      @template.parts.menu(draft = Draft.FRESH.over(Form.of("stage", Words.lower(page.stage()))), name = "stage", label = "Stage", options = page.stages())
      <button>Move</button>
    `)
  </details>
`)
