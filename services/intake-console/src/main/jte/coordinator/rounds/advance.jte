@import dev.cutoff.core.spec.Words
@import dev.cutoff.intake.console.page.Frame
@import dev.cutoff.v1.RoundStage
@param Frame frame
@param RoundStage stage
@param String text
@param boolean isBest = true
@template.parts.button(frame = frame, action = frame.in().path("/stage"), text = text, name = "stage", value = Words.lower(stage), etag = frame.in().round().getEtag(), css = isBest ? "primary" : null)
