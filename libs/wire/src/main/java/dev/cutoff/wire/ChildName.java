package dev.cutoff.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cutoff.core.spec.Words;
import java.net.URLDecoder;
import java.net.URLEncoder;

/** A resource name that ends in a collection and an id, which may be any text once decoded. */
public record ChildName(String parent, String id) {
  public static String format(String parent, String collection, String id) {
    return parent + "/" + collection + "/" + encode(id);
  }

  /** Percent-encodes an id, so that it is one segment of a name. */
  public static String encode(String id) {
    return URLEncoder.encode(id, UTF_8).replace("+", "%20");
  }

  /** Reads the name in a request's field, or refuses that field. */
  public static ChildName parse(String field, String name, String collection) {
    int idStart = name.lastIndexOf('/') + 1;
    int parentEnd = idStart - collection.length() - 2;
    if (idStart == name.length() || !name.startsWith("/" + collection + "/", parentEnd)) {
      throw Errors.invalid(
          field, Words.quote(name) + " is not a name that ends in /" + collection + "/{id}.");
    }
    try {
      return new ChildName(
          name.substring(0, parentEnd),
          URLDecoder.decode(name.substring(idStart).replace("+", "%2B"), UTF_8));
    } catch (IllegalArgumentException badEscape) {
      throw Errors.invalid(
          field, Words.quote(name) + " has a % that starts no escape. Write it as %25.");
    }
  }
}
