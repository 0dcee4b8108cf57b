package dev.cutoff.intake.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import com.google.common.hash.Hashing;
import com.google.common.math.IntMath;
import com.google.common.primitives.Ints;
import com.google.protobuf.Descriptors;
import com.google.protobuf.Message;
import com.google.protobuf.MessageLite;
import dev.cutoff.wire.Errors;
import io.grpc.StatusRuntimeException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One page of a list. The token is empty on the last. */
public record Page<T>(List<T> items, String nextToken) {
  private static final int DEFAULT_SIZE = 100;
  private static final int LARGEST_SIZE = 1_000;

  /** Leaves room below gRPC's 4 MiB. */
  private static final int MOST_BYTES = 3 << 20;

  /** Fetches items in the order of their keys. */
  @FunctionalInterface
  public interface Source<T> {
    List<T> after(String key, int most);
  }

  /** The items of all pages, given the way to fetch a page by its token. */
  public static <T> List<T> all(Function<String, Page<T>> fetch) {
    Page<T> page = fetch.apply("");
    List<T> items = new ArrayList<>(page.items);
    while (!page.nextToken.isEmpty()) {
      page = fetch.apply(page.nextToken);
      items.addAll(page.items);
    }
    return items;
  }

  /** A page of a list that may change between pages, which therefore goes on after a key. */
  public static <T extends MessageLite> Page<T> byKey(
      Message request, Source<T> source, Function<T, String> keyOf) {
    int wanted = size(request);
    List<T> found = source.after(decode(request), wanted + 1);
    List<T> items = fitting(found.stream().limit(wanted));
    return new Page<>(
        items,
        items.size() < found.size()
            ? encode(request, keyOf.apply(items.get(items.size() - 1)))
            : "");
  }

  /** The same for a whole list, sorted by key as the store sorts. */
  public static <T extends MessageLite> Page<T> ofSorted(
      Message request, List<T> all, Function<T, String> keyOf) {
    return byKey(
        request,
        (after, most) ->
            all.stream()
                .dropWhile(
                    item ->
                        Arrays.compareUnsigned(
                                keyOf.apply(item).getBytes(UTF_8), after.getBytes(UTF_8))
                            <= 0)
                .limit(most)
                .toList(),
        keyOf);
  }

  /** A page of a list that only grows at its end. */
  public static <T extends MessageLite> Page<T> byIndex(
      Message request, int total, IntFunction<T> item) {
    int start = Requests.text(request, "page_token").isEmpty() ? 0 : number(decode(request));
    List<T> items =
        fitting(
            IntStream.range(start, Math.min(total, IntMath.saturatedAdd(start, size(request))))
                .mapToObj(item));
    int next = start + items.size();
    return new Page<>(items, next < total ? encode(request, Integer.toString(next)) : "");
  }

  private static <T extends MessageLite> List<T> fitting(Stream<T> candidates) {
    List<T> items = new ArrayList<>();
    int bytes = 0;
    for (T candidate : candidates.toList()) {
      bytes += candidate.getSerializedSize();
      if (bytes > MOST_BYTES && !items.isEmpty()) {
        break;
      }
      items.add(candidate);
    }
    return items;
  }

  /** The number that a token's position holds. */
  public static int number(String position) {
    return Ints.saturatedCast(longNumber(position));
  }

  public static long longNumber(String position) {
    if (!position.matches("[0-9]{1,18}")) {
      throw badToken();
    }
    return Long.parseLong(position);
  }

  private static int size(Message request) {
    int asked = (Integer) Requests.field(request, "page_size");
    if (asked < 0) {
      throw Errors.invalid("page_size", asked + " is negative. Use 0 for the default.");
    }
    return asked == 0 ? DEFAULT_SIZE : Math.min(asked, LARGEST_SIZE);
  }

  private static String encode(Message request, String position) {
    return Base64.getUrlEncoder().withoutPadding().encodeToString(position.getBytes(UTF_8))
        + "."
        + listAsked(request);
  }

  /** Stands for all of a request but which page it wants, and how large. */
  private static String listAsked(Message request) {
    Descriptors.Descriptor type = request.getDescriptorForType();
    Message list =
        request.toBuilder()
            .clearField(type.findFieldByName("page_token"))
            .clearField(type.findFieldByName("page_size"))
            .build();
    return Hashing.murmur3_32_fixed()
        .newHasher()
        .putString(type.getName(), UTF_8)
        .putBytes(list.toByteArray())
        .hash()
        .toString();
  }

  /** A token of release 0.2.0 has no second part, and is taken on trust. */
  private static String decode(Message request) {
    List<String> parts =
        Splitter.on('.').limit(2).splitToList(Requests.text(request, "page_token"));
    if (parts.size() == 2 && !parts.get(1).equals(listAsked(request))) {
      throw badToken();
    }
    try {
      return new String(Base64.getUrlDecoder().decode(parts.get(0)), UTF_8);
    } catch (IllegalArgumentException notOurs) {
      throw badToken();
    }
  }

  private static StatusRuntimeException badToken() {
    return Errors.invalid(
        "page_token",
        "This is no token of this list. Send the last page's next_page_token, and change nothing"
            + " else but page_size.");
  }
}
