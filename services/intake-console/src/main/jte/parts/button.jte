@import dev.cutoff.intake.console.page.Frame
@param Frame frame
@param String action
@param String text
@param String name = ""
@param String value = ""
@param String etag = null
@param String subject = ""
@param String css = null
@param String formCss = "inline"
<%-- A form of one button. In a list, the subject tells screen readers what it acts on. --%>
@template.parts.post(frame = frame, action = action, etag = etag, css = formCss, content = @`
  @if(!name.isEmpty())<input type="hidden" name="${name}" value="${value}">@endif
  <button class="${css}" aria-label="${subject.isEmpty() ? null : text + ": " + subject}">${text}</button>
`)
