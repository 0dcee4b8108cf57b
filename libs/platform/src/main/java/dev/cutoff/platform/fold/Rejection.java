package dev.cutoff.platform.fold;

import dev.cutoff.cache.v1.Verdict;
import io.grpc.Status;

/** Ends a step of the fold: the event changes nothing. */
final class Rejection extends RuntimeException {
  private static final long serialVersionUID = 1;

  final Verdict verdict;

  Rejection(Status.Code code, String message) {
    this(Verdict.newBuilder().setCode(code.value()).setMessage(message).build());
  }

  Rejection(Verdict verdict) {
    super(verdict.getMessage(), null, false, false);
    this.verdict = verdict;
  }
}
