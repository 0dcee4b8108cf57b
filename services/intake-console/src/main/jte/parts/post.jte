@import dev.cutoff.intake.console.page.Frame
@import gg.jte.Content
@param Frame frame
@param String action
@param Content content
@param String css = null
@param String etag = null
<%-- It carries the session's proof, and an id that makes a double click harmless.
     After Back, a browser would fill old values into the new page, so it is told not to. --%>
<form method="post" action="${action}" enctype="multipart/form-data" class="${css}" autocomplete="off">
  <input type="hidden" name="csrf" value="${frame.csrf()}">
  <input type="hidden" name="request" value="${java.util.UUID.randomUUID().toString()}">
  @if(etag != null)
    <input type="hidden" name="etag" value="${etag}">
    <%-- An entry that is not stored yet has no etag, and a colleague can still come first. --%>
    @if(etag.isEmpty())<input type="hidden" name="versioned" value="yes">@endif
  @endif
  ${content}
</form>
