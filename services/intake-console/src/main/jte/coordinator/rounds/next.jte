@import dev.cutoff.intake.console.coordinator.rounds.OverviewPage
@import dev.cutoff.intake.console.coordinator.runs.ShownRun
@import dev.cutoff.intake.console.page.Frame
@import dev.cutoff.intake.console.page.RoundVisit
@import dev.cutoff.round.view.Agenda
@import dev.cutoff.v1.Role
@import dev.cutoff.v1.RoundStage
@param OverviewPage page
!{Frame frame = page.frame(); RoundVisit in = frame.in(); RoundStage stage = page.stage();}
<section class="note">
  <h2>What to do next</h2>
  @if(in.round().hasOffers())
    @if(in.agenda().haveAnswersClosed())
      <p>Answers closed on @template.parts.moment(in.round().getOffers().getAnswerDeadline()). Make another pass, to give freed places to those in line.</p>
    @else
      <p>Applicants have until @template.parts.moment(in.round().getOffers().getAnswerDeadline()) to answer their offers. Then make another pass, to give freed places to those in line.</p>
    @endif
    <div class="row"><a href="${in.path("/offers")}" class="button primary">See the answers</a>
      <a href="${in.path("/mail/new", "kind", "results")}" class="button">Mail the results</a></div>
  @elseif(in.isPublished())
    <p>Run ${ShownRun.numberOf(in.round().getPublishedRun())} is published. If something changes, edit the round and start another run: it holds the published places.</p>
    <div class="row"><a href="${in.path("/runs/" + ShownRun.numberOf(in.round().getPublishedRun()))}" class="button primary">See the results</a>
      <a href="${in.path("/mail/new", "kind", "results")}" class="button">Mail the results</a></div>
  @elseif(in.agenda().gathersProjects() || !page.isFilled())
    <p>
      @if(page.proposed() > 0)Look at the proposed projects, and approve them.
      @elseif(stage == RoundStage.ROUND_STAGE_PROJECTS && page.projects() == 0)Send the supervisors their links, so that they can propose projects.
      @elseif(!page.isFilled())${page.applicants() + page.projects() + page.supervisors() == 0 ? "This round is empty. " : ""}Add its people and projects below, or upload the files that you have.
      @elseif(page.answered() > 0)Choices are in already. Go on to matching, or open choices so that applicants can change them.
      @else Open choices when the projects are ready, and send everyone their link.
      @endif
    </p>
    <div class="row">
      @if(page.proposed() > 0)<a href="${in.path("/projects", "show", "proposed")}" class="button primary">See the proposals</a>@endif
      @if(!page.isFilled())<a href="${in.path("/upload")}" class="button">Upload files</a>@endif
      @if(stage == RoundStage.ROUND_STAGE_SET_UP && page.supervisors() > 0 && page.answered() == 0)
        @template.coordinator.rounds.advance(frame = frame, stage = RoundStage.ROUND_STAGE_PROJECTS, text = "Let supervisors propose projects", isBest = page.projects() == 0)
      @endif
      @if(page.isFilled() && page.answered() > 0)@template.coordinator.rounds.advance(frame = frame, stage = RoundStage.ROUND_STAGE_MATCHING, text = "Go on to matching")@endif
      @if(page.isFilled())@template.coordinator.rounds.advance(frame = frame, stage = RoundStage.ROUND_STAGE_CHOICES, text = "Open choices", isBest = page.answered() == 0 && page.proposed() == 0)@endif
    </div>
  @elseif(stage == RoundStage.ROUND_STAGE_CHOICES)
    !{Agenda applicants = in.agenda().of(Role.ROLE_APPLICANT);}
    <p>
      ${page.answered() == page.applicants() ? "Every applicant has chosen." : !applicants.isOpen() ? "Applicants can no longer choose. Close choices, or set a later deadline." : "Applicants are choosing. Send them their links, and close choices when enough have."}
      @template.parts.deadline(applicants)
    </p>
    <div class="row">
      @if(page.answered() < page.applicants() && applicants.isOpen())<a href="${in.path("/mail")}" class="button">Invite or remind them</a>@endif
      @template.coordinator.rounds.advance(frame = frame, stage = in.plan().getWithoutRankings() || page.supervisors() == 0 ? RoundStage.ROUND_STAGE_MATCHING : RoundStage.ROUND_STAGE_RANKINGS, text = "Close choices", isBest = page.answered() == page.applicants() || !applicants.isOpen())
    </div>
  @elseif(stage == RoundStage.ROUND_STAGE_RANKINGS)
    <p>
      ${page.unranked() == 0 ? "Every project has ranked its applicants." : !in.agenda().awaitsRankings() ? "Supervisors can no longer rank. Close rankings, or set a later deadline." : "Supervisors are ranking. You need not wait for all of them."}
      @template.parts.deadline(in.agenda().of(Role.ROLE_SUPERVISOR))
    </p>
    <div class="row">
      @if(page.unranked() > 0 && in.agenda().awaitsRankings())<a href="${in.path("/mail/new", "kind", "reminders")}" class="button">Ask them to rank</a>@endif
      @template.coordinator.rounds.advance(frame = frame, stage = RoundStage.ROUND_STAGE_MATCHING, text = "Close rankings", isBest = page.unranked() == 0)
    </div>
  @else
    <p>Try as many runs as you like, and publish one. Nobody else sees a run until then.</p>
    <div class="row"><a href="${in.path("/runs")}" class="button primary">Go to runs</a></div>
  @endif
</section>
