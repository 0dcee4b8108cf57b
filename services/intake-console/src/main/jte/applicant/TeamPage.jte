@import dev.cutoff.intake.console.applicant.TeamPage
@import dev.cutoff.v1.Team
@import dev.cutoff.v1.TeamInvitation
@import dev.cutoff.v1.TeamMember
@param TeamPage page
!{Team team = page.team(); String action = page.chooser().path("/team");}
@template.parts.layout(frame = page.frame(), draft = page.draft(), content = @`
  @template.applicant.acting(page.chooser())
  <p>A team is placed together, or not at all. It has one list and one answer, which any member can change.</p>
  @if(team.getTeammatesCount() == 0)
    <p class="empty">You are in no team.</p>
  @else
    <p class="note">You are in a team with ${TeamPage.names(team.getTeammatesList())}.</p>
  @endif
  @if(page.mayChange())
    @for(TeamInvitation invitation : team.getInvitationsList())
      !{String inviter = TeamPage.label(invitation.getInviter());}
      <h2>${inviter} has invited you</h2>
      <p>
        @if(invitation.getTeammatesCount() > 0)Their team also has ${TeamPage.names(invitation.getTeammatesList())}.@endif
        If you join, their list of choices replaces yours, unless they have none. You get yours back if you leave.
      </p>
      @template.parts.post(frame = page.frame(), action = action, etag = invitation.getEtag(), content = @`
        <input type="hidden" name="other" value="${invitation.getInviter().getApplicant()}">
        <div class="row">
          <button name="action" value="team_action_accept" class="primary">Join ${inviter}</button>
          <button name="action" value="team_action_refuse">Say no to ${inviter}</button>
        </div>
      `)
    @endfor
    <h2>Invite someone</h2>
    @template.parts.post(frame = page.frame(), action = action, content = @`
      <input type="hidden" name="action" value="team_action_invite">
      @template.parts.field(draft = page.draft(), name = "other", label = "Their id or email address", required = true,
        hint = "A team has at most " + page.frame().in().plan().getLargestTeam() + " people. They see the invitation on their own page, and get no mail. Your id is " + page.chooser().self().getId() + ".")
      <button class="primary">Invite</button>
    `)
    @for(TeamMember invited : team.getInvitedList())
      @template.parts.post(frame = page.frame(), action = action, content = @`
        <input type="hidden" name="other" value="${invited.getApplicant()}">
        <p>${TeamPage.label(invited)} has not answered. <button name="action" value="team_action_uninvite" aria-label="Take back: ${TeamPage.label(invited)}">Take back</button></p>
      `)
    @endfor
    @if(team.getTeammatesCount() > 0)
      <details class="confirm">
        <summary>Leave</summary>
        <p>The others keep the team's list. You get back the list that you had before, if you had one.</p>
        @template.parts.button(frame = page.frame(), action = action, text = "Leave this team", name = "action", value = "team_action_leave", css = "danger")
      </details>
    @endif
  @endif
  <p><a href="${page.chooser().home()}">Back to the choices</a></p>
`)
