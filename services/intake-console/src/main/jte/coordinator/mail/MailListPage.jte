@import dev.cutoff.intake.console.coordinator.mail.MailListPage
@import dev.cutoff.intake.console.page.MailWords
@import dev.cutoff.intake.console.page.RoundVisit
@import dev.cutoff.v1.Mailing
@import java.util.List
@param MailListPage page
!{RoundVisit in = page.frame().in();}
@template.parts.layout(frame = page.frame(), content = @`
  <p>Nothing goes by itself. You see each mail, and how many people get it, before you send it.</p>
  <ul class="cards">
    <li>
      <div><h2>Invitations</h2><p>A personal link for all who have not had one.</p></div>
      <a href="${in.path("/mail/new", "kind", "invitations")}" class="button">Preview invitations</a>
    </li>
    <li>
      <div><h2>Reminders</h2><p>For those whose choices, ranking or answer to an offer is still due.</p></div>
      <a href="${in.path("/mail/new", "kind", "reminders")}" class="button">Preview reminders</a>
    </li>
    <li>
      <div><h2>Results</h2><p>The published result. Later, only for those whose place, terms or students have changed.</p></div>
      <a href="${in.path("/mail/new", "kind", "results")}" class="button">Preview results</a>
    </li>
  </ul>
  <h2>So far</h2>
  @template.parts.table(label = "Mailings", slice = page.mailings(), empty = "Nothing has been mailed yet.", headings = List.of("Mail", "Asked for", "Progress"), rows = @`
    @for(Mailing mailing : page.mailings().items())
      <tr>
        <th scope="row"><a href="${in.path("/mailing", "mailing", MailListPage.numberOf(mailing))}">${MailWords.of(mailing.getKind())}</a></th>
        <td data-heading="Asked for">@template.parts.moment(mailing.getCreateTime()) <small>by ${mailing.getCreator()}</small></td>
        <td data-heading="Progress">${MailWords.progress(mailing)} <small>${mailing.getProblem()}</small></td>
      </tr>
    @endfor
  `)
`)
