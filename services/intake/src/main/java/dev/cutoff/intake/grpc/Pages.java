package dev.cutoff.intake.grpc;

import com.google.protobuf.Descriptors;
import com.google.protobuf.Message;
import dev.cutoff.intake.app.Page;

/** Every list's response has its items in field 1, and the next page's token. */
final class Pages {
  private Pages() {}

  static <B extends Message.Builder> B fill(B response, Page<? extends Message> page) {
    Descriptors.Descriptor type = response.getDescriptorForType();
    response
        .setField(type.findFieldByNumber(1), page.items())
        .setField(type.findFieldByName("next_page_token"), page.nextToken());
    return response;
  }
}
