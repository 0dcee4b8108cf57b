@import dev.cutoff.intake.console.page.Option
@import dev.cutoff.intake.console.page.RoundVisit
@import dev.cutoff.intake.console.page.Slice
@import dev.cutoff.intake.console.supervisor.RankingPage
@import dev.cutoff.v1.Role
@param RankingPage page
!{RoundVisit in = page.frame().in(); var rows = page.rows(); boolean editable = page.mayEdit() || page.draft().isRefused();}
!{boolean drags = editable && !page.inGroups() && rows.isWhole();}
@template.parts.layout(frame = page.frame(), draft = page.draft(), content = @`
  @if(!page.ranker().isEmpty())<p class="note">This is the one ranking of ${page.ranker()}, for all their projects.</p>@endif
  @if(in.isCoordinator())<p class="note">You are acting for its supervisors. The history records the change under your name.</p>@endif
  <p>
    ${page.inGroups() ? (page.sheet().marks().fitsGroups() ? "Strong comes before fine, and those in one group tie." : "These are in order already. To put someone among them, save and put them in order.") : "1 is best, and equal ranks tie. Write no for someone you would not take."}
    @if(drags)<span class="with-script">You can also drag by the handles, and then save.</span>@endif
    Someone you refuse is not matched here, unless the coordinator places them by hand. Those you leave undecided come last, unless the coordinator leaves them out.
    @template.parts.deadline(in.agenda().of(Role.ROLE_SUPERVISOR))
  </p>
  @if(rows.total() == 0)
    <p class="empty">Nobody has chosen this project yet.</p>
  @else
    <p>${page.sheet().progress().ranked()} ranked, ${page.sheet().progress().refused()} refused, ${page.sheet().progress().open()} undecided.</p>
    @template.parts.post(frame = page.frame(), action = in.path("/ranking") + Slice.query(in.visit()), etag = page.draft().etag(), content = @`
      <button hidden disabled="${!editable}">Save</button>
      <input type="hidden" name="way" value="${page.inGroups() ? "groups" : "order"}">
      <ul class="cards ${drags ? "sortable" : ""}">
        @for(RankingPage.Row row : rows.items())
          <li>
            @if(drags)<button type="button" class="handle with-script" aria-label="Move: ${row.name()}">↕</button>@endif
            <input type="hidden" name="applicant" value="${row.who().getApplicant()}">
            @if(!page.inGroups())
              <input type="text" name="${row.box()}" value="${row.rank()}" class="position" pattern="0*[1-9][0-9]*|[Nn][Oo]" title="A rank from 1, or no"
                aria-label="Rank of ${row.name()}" disabled="${!editable}">
            @endif
            @template.supervisor.application(row, page.inGroups() ? page.groups(row) : java.util.List.<Option>of())
            @if(page.inGroups())
              <fieldset class="grades" aria-label="Verdict on ${row.name()}" disabled="${!editable}">
                @for(Option group : page.groups(row))
                  <label><input type="radio" name="${row.box()}" value="${group.value()}" checked="${group.value().equals(row.rank())}" aria-label="${group.text()}: ${row.name()}"> ${group.text()}</label>
                @endfor
              </fieldset>
            @endif
          </li>
        @endfor
      </ul>
      <p class="announcer" role="status"></p>
      @if(editable)
        <div class="row">
          <button class="primary">Save ranking</button>
          @if(rows.number() > 1)<button name="action" value="${page.onward(-1)}">Save, and see the previous</button>@endif
          @if(rows.last() < rows.total())<button name="action" value="${page.onward(1)}">Save, and see the next</button>@endif
          <button name="action" value="${page.otherWay()}">${page.inGroups() ? "Save, and put them in order" : "Save, and sort them into groups"}</button>
        </div>
        @if(!rows.isWhole())<p><small>These are ${rows.first()} to ${rows.last()} of ${rows.total()}.</small></p>@endif
      @else
        @template.parts.pager(rows)
      @endif
    `)
  @endif
`)
