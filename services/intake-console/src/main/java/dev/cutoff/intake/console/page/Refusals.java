package dev.cutoff.intake.console.page;

import com.google.rpc.BadRequest;
import dev.cutoff.platform.Calls;
import dev.cutoff.wire.Errors;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.micronaut.http.HttpStatus;
import java.util.List;

/** The application's refusals, as a page tells them. */
public final class Refusals {
  private Refusals() {}

  /**
   * One thing to fix.
   *
   * @param field of the form, or empty
   */
  public record Problem(String field, String text) {}

  public static List<Problem> problems(RuntimeException failure) {
    StatusRuntimeException refusal = Calls.asStatus(failure);
    List<BadRequest.FieldViolation> faults = Errors.violations(refusal);
    return faults.isEmpty()
        ? List.of(new Problem("", plain(String.valueOf(refusal.getStatus().getDescription()))))
        // Forms name their fields as the API does, without the path.
        : faults.stream()
            .map(
                fault ->
                    new Problem(
                        fault.getField().startsWith("weight.")
                            ? fault.getField()
                            : fault.getField().replaceAll("^.*\\.|\\[.*", ""),
                        fault.getDescription()))
            .toList();
  }

  public static HttpStatus status(Status.Code code) {
    return switch (code) {
      case UNAUTHENTICATED -> HttpStatus.UNAUTHORIZED;
      case PERMISSION_DENIED -> HttpStatus.FORBIDDEN;
      case NOT_FOUND -> HttpStatus.NOT_FOUND;
      case ABORTED, ALREADY_EXISTS, FAILED_PRECONDITION -> HttpStatus.CONFLICT;
      case INVALID_ARGUMENT -> HttpStatus.BAD_REQUEST;
      case RESOURCE_EXHAUSTED -> HttpStatus.TOO_MANY_REQUESTS;
      case UNAVAILABLE -> HttpStatus.SERVICE_UNAVAILABLE;
      default -> HttpStatus.INTERNAL_SERVER_ERROR;
    };
  }

  public static boolean is(Status.Code code, RuntimeException refusal) {
    return Calls.asStatus(refusal).getStatus().getCode() == code;
  }

  /** Only the console knows that a request's id stands for one showing of a form. */
  private static String plain(String words) {
    return words.startsWith("The request_id ")
        ? "You have sent this form before, with other entries, and that was saved. If you mean this"
            + " as well, send it again."
        : words;
  }
}
