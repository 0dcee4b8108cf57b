package dev.cutoff.milp;

import dev.cutoff.platform.Service;

/** Runs the milp service alone, configured from the environment. */
public final class MilpMain {
  private MilpMain() {}

  public static void main(String[] args) {
    Service.runAlone("milp");
  }
}
