package dev.cutoff.platform.work;

/** Another try would fail alike, so the run ends now. The message is for its users. */
public final class HopelessJob extends RuntimeException {
  private static final long serialVersionUID = 1;

  public HopelessJob(String reason) {
    super(reason);
  }
}
