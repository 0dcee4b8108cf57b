@import dev.cutoff.core.spec.Words
@import dev.cutoff.intake.console.coordinator.rules.RulesPage
@import dev.cutoff.intake.console.page.RoundVisit
@import dev.cutoff.v1.Fund
@import dev.cutoff.v1.Limit
@import dev.cutoff.v1.Placement
@import dev.cutoff.v1.Room
@import dev.cutoff.wire.RunMessages
@import java.util.List
@param RulesPage page
!{RoundVisit in = page.frame().in();}
@template.parts.layout(frame = page.frame(), content = @`
  @for(String fault : page.faults())<p class="note bad"><strong>A run would fail.</strong> ${fault}</p>@endfor
  <h2>Limits</h2>
  <p>A limit caps the students on several projects together, such as the seats in one lab.</p>
  <ul class="cards">
    @for(Limit limit : page.limits())
      <li><div><a href="${in.path("/limit", "limit", limit.getId())}">${limit.getId()}</a><br><small>${page.describe(limit)}</small></div></li>
    @endfor
  </ul>
  <p><a href="${in.path("/limit")}" class="button">Add a limit</a></p>
  <details open="${!page.rooms().isEmpty()}">
    <summary>Rooms</summary>
    <p>A room serves one of its projects, which must fit in it.</p>
    <ul class="cards">
      @for(Room room : page.rooms())
        <li><div><a href="${in.path("/room", "room", room.getId())}">${room.getId()}</a><br><small>${Words.count(room.getSeats(), "seat")}, for ${page.selectors().count("projects", room.getProjects())}</small></div></li>
      @endfor
    </ul>
    <p><a href="${in.path("/room")}" class="button">Add a room</a></p>
  </details>
  @if(!page.amounts().inPlaces())
    <details open="${!page.funds().isEmpty()}">
      <summary>Funds</summary>
      <p>A fund pays beside the supervisors: a faculty's share of every place, or a grant for some students only.</p>
      <ul class="cards">
        @for(Fund fund : page.funds())
          <li><div><a href="${in.path("/fund", "fund", fund.getId())}">${fund.getId()}</a><br><small>${page.describe(fund)}</small></div></li>
        @endfor
      </ul>
      <p><a href="${in.path("/fund")}" class="button">Add a fund</a></p>
    </details>
  @endif
  <h2>Placements</h2>
  <p>A placement settles someone's place before the matching. To add one, open the <a href="${in.path("/applicants")}">applicant</a>.</p>
  @template.parts.table(label = "Placements", slice = page.placements(), empty = "Nobody has been placed by hand.", headings = List.of("Applicant", "Project", "Kind", "From"), rows = @`
    @for(RulesPage.Row row : page.placements().items())
      !{Placement placement = row.placement();}
      <tr>
        <th scope="row">@template.parts.named(page.names().apply(placement.getApplicant()), placement.getApplicant(), in.path("/placement", "applicant", placement.getApplicant()))</th>
        <td data-heading="Project">${page.titles().apply(placement.getProject())}</td>
        <td>${RunMessages.word(placement.getKind())} @if(placement.getDeclinedCount() > 0)<small>declined before: ${String.join(", ", placement.getDeclinedList().stream().map(page.titles()).toList())}</small>@endif</td>
        <td data-heading="From">${row.source().words}</td>
      </tr>
    @endfor
  `)
`)
