package dev.cutoff.feasibility;

import dev.cutoff.platform.Service;

/** Runs the feasibility service alone, configured from the environment. */
public final class FeasibilityMain {
  private FeasibilityMain() {}

  public static void main(String[] args) {
    Service.runAlone("feasibility");
  }
}
