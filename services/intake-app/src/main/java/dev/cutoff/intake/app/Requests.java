package dev.cutoff.intake.app;

import com.google.protobuf.Message;
import dev.cutoff.cache.v1.FormRequest;

/** For callers that have no request message of the API. */
public final class Requests {
  private Requests() {}

  /** Carries an id and what is asked for under it, so that a retry takes effect once. */
  public static Message of(String requestId, Message wanted) {
    return FormRequest.newBuilder()
        .setRequestId(requestId)
        .setWanted(wanted.toByteString())
        .build();
  }

  /** A field that requests of one kind share by its name, as the AIPs have it. */
  public static Object field(Message request, String name) {
    return request.getField(request.getDescriptorForType().findFieldByName(name));
  }

  public static String text(Message request, String name) {
    return (String) field(request, name);
  }
}
