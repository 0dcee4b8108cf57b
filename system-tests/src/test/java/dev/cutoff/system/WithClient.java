package dev.cutoff.system;

import dev.cutoff.client.CutoffClient;
import org.junit.jupiter.api.AfterEach;

/** A test with a coordinator's connection to the shared deployment. */
public abstract class WithClient {
  public final Site site = Site.shared();
  public final CutoffClient client = site.coordinator();

  @AfterEach
  final void disconnect() {
    client.close();
  }
}
