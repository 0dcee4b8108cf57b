package dev.cutoff.system;

import dev.cutoff.client.CutoffClient;
import org.junit.jupiter.api.AfterEach;

/** A test with a coordinator's connection to the shared deployment. */
abstract class WithClient {
  final Site site = Site.shared();
  final CutoffClient client = site.coordinator();

  @AfterEach
  final void disconnect() {
    client.close();
  }
}
