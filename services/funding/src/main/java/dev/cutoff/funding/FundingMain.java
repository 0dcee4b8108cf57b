package dev.cutoff.funding;

import dev.cutoff.platform.Service;

/** Runs the funding service alone, configured from the environment. */
public final class FundingMain {
  private FundingMain() {}

  public static void main(String[] args) {
    Service.runAlone("funding");
  }
}
