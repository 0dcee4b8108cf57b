package dev.cutoff.cli;

/** The exit statuses, on which scripts rely. */
final class Exit {
  static final int DONE = 0;
  static final int NO = 1;
  static final int BAD_INPUT = 2;
  static final int SERVICE = 3;

  private Exit() {}
}
