package dev.cutoff.intake.console.page;

/** What a redirect can report. They are fixed, so that no link can put words on a page. */
public enum Done {
  SAVED("Saved."),
  ADDED("Added."),
  PROPOSED("Your proposal has gone to the coordinator."),
  APPROVED("Approved."),
  IMPORTED("Imported."),
  WITHDRAWN("Withdrawn. You can restore it here."),
  RESTORED("Restored."),
  COLLEAGUE_REMOVED("Removed. Any links and sessions under that id have ended."),
  READER_ENDED("Any links and tokens of a reader of that name have ended."),
  LINKS_ENDED("Their links to this round no longer work. Mail them a new one."),
  PROPOSAL_WITHDRAWN("Your proposal has been withdrawn."),
  SENT_FOR_APPROVAL("Saved. The project is not on offer until the coordinator has approved it."),
  PINNED_BUT_NOT_RUN("The pin is saved. No run was started, because it would fail: see below."),
  DISMISSED("The warning is dismissed."),
  MOVED("The round has moved to another stage."),
  PUBLISHED("Published. Everyone can now see their part."),
  TERMS_CHANGED(
      "Saved. If the terms have changed, mail the results, to tell those who have yet to answer."),
  ANSWERED("The answer is recorded."),
  HIDDEN("The results are hidden again."),
  ERASED("The round was erased.");

  final String words;

  Done(String words) {
    this.words = words;
  }
}
