package dev.cutoff.cli.solving;

import picocli.CommandLine.Option;

/** The flag that says what becomes of those who get none of their choices. */
final class LeftoversFlag {
  enum Rule {
    LEAVE,
    PLACE
  }

  @Option(
      names = "--leftovers",
      paramLabel = "leave|place",
      description =
          "With place, those without a place may go to projects that they did not list (default:"
              + " leave).")
  private Rule rule = Rule.LEAVE;

  boolean places() {
    return rule == Rule.PLACE;
  }
}
