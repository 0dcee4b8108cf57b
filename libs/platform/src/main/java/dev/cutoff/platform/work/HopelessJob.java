package dev.cutoff.platform.work;

import dev.cutoff.core.remark.Remark;

/** Another try would fail alike, so the run ends now. The message is for its users. */
public final class HopelessJob extends RuntimeException {
  private static final long serialVersionUID = 1;

  final transient Remark reason;

  public HopelessJob(CharSequence reason) {
    super(reason.toString());
    this.reason = Remark.of(reason);
  }
}
