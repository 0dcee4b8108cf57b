package dev.cutoff.round.log;

/** Stops a reader at an event of a later release. Skipping it would let replicas drift apart. */
public final class NewerFormat extends RuntimeException {
  private static final long serialVersionUID = 1;

  public NewerFormat(int format) {
    super(
        "The event topic holds format "
            + format
            + ", and this release reads up to "
            + Formats.NEWEST
            + ". Upgrade this service.");
  }
}
