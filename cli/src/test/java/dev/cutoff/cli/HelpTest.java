package dev.cutoff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cutoff.cli.command.Exit;
import org.junit.jupiter.api.Test;

class HelpTest {
  @Test
  void isGivenHoweverItIsAskedFor() {
    assertThat(Cli.run().out()).contains("solve", "Exit status");
    assertThat(Cli.run("--help")).isEqualTo(Cli.run());
    assertThat(Cli.run("help")).isEqualTo(Cli.run());
    assertThat(Cli.run("solve", "--help").out()).contains("--goal");
    assertThat(Cli.run("help", "solve")).isEqualTo(Cli.run("solve", "--help"));
  }

  @Test
  void isPointedToAfterAnUnknownCommand() {
    Cli mistyped = Cli.run("slove");
    assertThat(mistyped.status()).isEqualTo(Exit.BAD_INPUT);
    assertThat(mistyped.err()).contains("slove", "See: cutoff --help");
  }
}
