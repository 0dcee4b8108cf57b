package dev.cutoff.round;

import com.google.rpc.Code;
import dev.cutoff.cache.v1.FieldFault;
import dev.cutoff.cache.v1.Verdict;
import dev.cutoff.core.spec.Fault;
import java.util.List;
import java.util.function.Function;

/** Ends a step of the fold, a decision or a read. Nothing has changed, and the verdict says why. */
public class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final Verdict verdict;

  public Refusal(Code code, String message) {
    this(Verdict.newBuilder().setCode(code.getNumber()).setMessage(message).build());
  }

  public Refusal(Verdict verdict) {
    super(
        verdict.getFaultsCount() == 0
            ? verdict.getMessage()
            : verdict.getFaults(0).getDescription(),
        null,
        false,
        false);
    this.verdict = verdict;
  }

  public static Refusal invalid(String field, String description) {
    return invalid(
        List.of(FieldFault.newBuilder().setField(field).setDescription(description).build()));
  }

  /** The faults of a market, each under its path. */
  public static Refusal invalid(List<Fault> faults, Function<Fault, String> path) {
    return invalid(
        faults.stream()
            .map(
                fault ->
                    FieldFault.newBuilder()
                        .setField(path.apply(fault))
                        .setDescription(fault.message())
                        .build())
            .toList());
  }

  private static Refusal invalid(List<FieldFault> faults) {
    return new Refusal(
        Verdict.newBuilder().setCode(Code.INVALID_ARGUMENT_VALUE).addAllFaults(faults).build());
  }

  /** For what would be in order at another time, or after another change. */
  public static Refusal notNow(String message) {
    return new Refusal(Code.FAILED_PRECONDITION, message);
  }

  /** For a change that was made against another version of something. */
  public static Refusal stale(String what) {
    return new Refusal(
        Code.ABORTED,
        "Someone else has changed the "
            + what
            + " since you read it. Read it again, then repeat your change.");
  }

  public static Refusal denied() {
    return new Refusal(Code.PERMISSION_DENIED, "Your role does not allow that here.");
  }

  public Verdict verdict() {
    return verdict;
  }

  public boolean is(Code code) {
    return verdict.getCode() == code.getNumber();
  }
}
