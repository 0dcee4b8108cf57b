@import dev.cutoff.intake.console.applicant.ReceiptPage
@import dev.cutoff.round.view.ChoiceSheet
@import dev.cutoff.v1.Applicant
@param ReceiptPage page
!{Applicant self = page.chooser().self(); ChoiceSheet sheet = page.chooser().sheet();}
@template.parts.layout(frame = page.frame(), content = @`
  <p class="note good">
    These choices of @template.parts.named(self.getDisplayName(), self.getId()) were saved on
    @template.parts.moment(sheet.saved().getTime()), as change number ${sheet.saved().getRevision()} of this round.
  </p>
  @if(sheet.choosing().missing() > 0)
    <p class="note warning">This list is too short: the round asks for at least ${sheet.choosing().plan().getFewestChoices()} choices, and it has ${sheet.choosing().chosen()}. It counts as it is.</p>
  @endif
  <p>Print or save this page. Your coordinator can look the number up in the round's history.</p>
  @if(sheet.lines().isEmpty())<p class="empty">No projects.</p>@else@template.applicant.list(page.chooser())@endif
  @if(!self.getStatement().isEmpty())<h2>Statement</h2><p class="statement">${self.getStatement()}</p>@endif
`)
