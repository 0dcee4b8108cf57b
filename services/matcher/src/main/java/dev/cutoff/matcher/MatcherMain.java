package dev.cutoff.matcher;

import dev.cutoff.platform.Service;

/** Runs the matcher service alone, configured from the environment. */
public final class MatcherMain {
  private MatcherMain() {}

  public static void main(String[] args) {
    Service.runAlone("matcher");
  }
}
