@import dev.cutoff.intake.console.coordinator.colleagues.ColleaguesPage
@import dev.cutoff.v1.Colleague
@import java.util.List
@param ColleaguesPage page
@template.parts.layout(frame = page.frame(), draft = page.draft(), content = @`
  <p>A coordinator can see and change every round of your university, and add and remove the others. You are <strong>${page.self()}</strong>.</p>
  @if(!page.signInAddress().isEmpty())<p>People sign in with their university account at <a href="${page.signInAddress()}">your university's sign-in page</a>.</p>@endif
  @if(page.colleagues().isEmpty())
    <p class="empty">Nobody is on the list.</p>
  @else
    @template.parts.table(label = "Colleagues", headings = List.of("Coordinator", "Added", "By", "Action"), rows = @`
      @for(Colleague colleague : page.colleagues())
        <tr>
          <th scope="row">${colleague.getSubject()}</th>
          <td data-heading="Added">@template.parts.moment(colleague.getAddTime())</td>
          <td data-heading="By">${colleague.getAddedBy()}</td>
          <td>
            @if(page.isSelf(colleague))
              You
            @else
              @template.parts.button(frame = page.frame(), action = "/colleagues/remove", text = "Remove", name = "leaver", value = colleague.getSubject(), subject = colleague.getSubject())
            @endif
          </td>
        </tr>
      @endfor
    `)
    <p>Removing someone does not end the links that they made for others.</p>
  @endif
  <h2>Add a colleague</h2>
  @template.parts.post(frame = page.frame(), action = "/colleagues", content = @`
    @template.parts.field(draft = page.draft(), name = "subject", label = "Their sign-in id or email", required = true,
      hint = "You get a personal link for them, and whoever your university signs in under this name is a coordinator. What you type is kept, with who added it and when.")
    <button class="primary">Add coordinator</button>
  `)
  <h2>Remove someone who is not listed</h2>
  <p>The list leaves out those who are coordinators only by the operator's token, or by a role at your university's sign-in. Removing them overrules both.</p>
  @template.parts.post(frame = page.frame(), action = "/colleagues/remove", content = @`
    @template.parts.field(draft = page.draft(), name = "leaver", label = "The id that they are signed in under", required = true,
      hint = "A round's history shows it. Check the spelling: any id is accepted, and stored for good.")
    <button>Remove coordinator</button>
  `)
`)
