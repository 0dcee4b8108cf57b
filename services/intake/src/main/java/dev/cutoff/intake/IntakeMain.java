package dev.cutoff.intake;

import dev.cutoff.platform.Service;

/** Runs the intake service alone, configured from the environment. */
public final class IntakeMain {
  private IntakeMain() {}

  public static void main(String[] args) {
    Service.runAlone("intake");
  }
}
