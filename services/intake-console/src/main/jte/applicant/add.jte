@import dev.cutoff.core.spec.Words
@import dev.cutoff.intake.console.applicant.Chooser
@import dev.cutoff.intake.console.page.Frame
@import dev.cutoff.intake.console.page.Names
@import dev.cutoff.intake.console.page.Slice
@import dev.cutoff.v1.Project
@param Frame frame
@param Chooser chooser
@param Project project
@if(chooser.choiceOf(project) > 0)
  <a href="${chooser.home()}" class="badge good" autofocus="${frame.in().query("focus").equals(project.getId())}">${Words.ordinal(chooser.choiceOf(project))} choice</a>
@elseif(!chooser.bar(project).isEmpty())
  <span class="badge wraps">${chooser.bar(project)}</span>
@elseif(frame.in().isOpen() && !chooser.isFull())
  @template.parts.button(frame = frame, action = frame.in().path("/choices") + Slice.query(frame.visit()), text = "Add", subject = Names.of(project),
    name = "project", value = project.getId(), formCss = "inline adds")
@endif
