package dev.cutoff.intake;

import dev.cutoff.intake.app.erasure.Erasures;
import dev.cutoff.platform.Loop;
import dev.cutoff.platform.view.View;
import java.time.Duration;

/**
 * Does what falls due with time: dates of erasure, and the universities' figures for the metrics.
 */
final class Caretaker extends Loop {
  private static final Duration LOOK_EVERY = Duration.ofSeconds(2);

  private final View view;
  private final Erasures erasures;
  private final Runnable count;

  Caretaker(View view, Erasures erasures, Runnable count) {
    super("caretaker");
    this.view = view;
    this.erasures = erasures;
    this.count = count;
  }

  @Override
  public boolean isReady() {
    return true;
  }

  @Override
  protected void step() throws InterruptedException {
    pause(LOOK_EVERY);
    if (!isClosing() && view.isReady()) {
      count.run();
      erasures.whatIsDue();
    }
  }

  @Override
  protected void release() {}
}
