@import dev.cutoff.intake.console.page.AnswerWords
@import dev.cutoff.intake.console.page.Names
@import dev.cutoff.intake.console.supervisor.SupervisorHome
@import dev.cutoff.v1.Lapse
@import java.util.List
@param SupervisorHome.Results results
!{String share = results.amounts().inPlaces() ? "Your share" : "You pay";}
<dl class="figures">
  @template.parts.figure("Students", Long.toString(results.students()), "on your projects")
  @template.parts.figure(share, results.amounts().of(results.total()), results.amounts().inPlaces() ? "towards your head count" : "in all")
</dl>
@if(!results.projects().isEmpty())
  @template.parts.table(label = "Your students", headings = List.of("Project", share, "Students"), rows = @`
    @for(var project : results.projects())
      <tr>
        <th scope="row">${project.title()}</th>
        <td data-heading="${share}">${results.amounts().of(project.paid())}</td>
        <td data-heading="Students">
          <ul>
            @for(var student : project.students())
              <li>
                @template.parts.named(student.getDisplayName(), Names.or(student.getEmail(), student.getApplicant()))
                @if(student.getLapse() != Lapse.LAPSE_UNSPECIFIED)<span class="badge wraps">${AnswerWords.of(student.getLapse())} since; the amount changes with the next results</span>@endif
              </li>
            @endfor
          </ul>
        </td>
      </tr>
    @endfor
  `)
@endif
