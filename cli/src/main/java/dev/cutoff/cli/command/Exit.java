package dev.cutoff.cli.command;

/** The exit statuses, on which scripts rely. */
public final class Exit {
  public static final int DONE = 0;
  public static final int NO = 1;
  public static final int BAD_INPUT = 2;
  public static final int SERVICE = 3;

  private Exit() {}
}
