package dev.cutoff.intake.console.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import dev.cutoff.core.spec.Decimals;
import dev.cutoff.core.spec.Words;
import dev.cutoff.files.InputFile;
import dev.cutoff.files.internal.TypedValues;
import dev.cutoff.platform.Calls;
import dev.cutoff.round.Refusal;
import dev.cutoff.wire.ChildName;
import dev.cutoff.wire.Errors;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.multipart.CompletedFileUpload;
import io.micronaut.http.multipart.CompletedPart;
import io.micronaut.http.server.multipart.MultipartBody;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import reactor.core.publisher.Flux;

/**
 * The fields and files of a submitted form, or the stored values that a form starts with. A field
 * that is empty is absent, because the server's parser drops it. A box in a row is named after the
 * id that the row is about, so that no value can land on another.
 */
public final class Form {
  public static final Form NONE = new Form();

  private static final Set<String> MACHINERY =
      Set.of(
          "csrf",
          "request",
          "etag",
          "versioned",
          "token",
          "market",
          "carried",
          "seen",
          "zone",
          "action",
          "confirmed",
          "way",
          "rules");

  private final ListMultimap<String, String> fields = LinkedListMultimap.create();
  private final List<InputFile> files = new ArrayList<>();

  private Form() {}

  /** Takes each field's name and then its value. A list gives several, and false none. */
  public static Form of(Object... namesAndValues) {
    Form form = new Form();
    for (int index = 0; index < namesAndValues.length; index += 2) {
      String name = (String) namesAndValues[index];
      Object value = namesAndValues[index + 1];
      if (value instanceof List<?> values) {
        values.forEach(each -> form.put(name, each.toString()));
      } else if (!value.equals(false)) {
        form.put(name, value.equals(true) ? "yes" : value.toString());
      }
    }
    return form;
  }

  private void put(String name, String value) {
    if (!value.isBlank()) {
      fields.put(name, value);
    }
  }

  public static Form read(MultipartBody body) {
    Form form = new Form();
    Flux.from(body).doOnNext(form::add).blockLast(Duration.ofMinutes(10));
    return form;
  }

  private void add(CompletedPart part) {
    try {
      byte[] bytes = part.getBytes();
      if (!(part instanceof CompletedFileUpload file)) {
        put(part.getName(), new String(bytes, UTF_8).replace("\r\n", "\n"));
      } else if (!file.getFilename().isEmpty()) {
        files.add(InputFile.of(file.getFilename(), bytes));
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** A copy with these fields too. */
  public Form with(Map<String, ?> more) {
    Form longer = new Form();
    longer.fields.putAll(fields);
    more.forEach((name, value) -> longer.put(name, value.toString()));
    return longer;
  }

  /** A copy with one more field for each value, named as the prefix and its row: 0, 1 and so on. */
  public Form withRows(String prefix, List<String> values) {
    Form longer = with(Map.of());
    for (int row = 0; row < values.size(); row++) {
      longer.put(prefix + row, values.get(row));
    }
    return longer;
  }

  /** The name of the box for one entry. */
  public static String nameOf(String prefix, String id) {
    return prefix + "." + ChildName.encode(id);
  }

  /** A copy with a box for each of these entries. */
  public Form withBoxes(String prefix, Map<String, ?> byId) {
    Form longer = with(Map.of());
    byId.forEach((id, value) -> longer.put(nameOf(prefix, id), value.toString()));
    return longer;
  }

  /**
   * The etag of what the page showed; empty for an entry that was not there, and absent if it does
   * not say.
   */
  public Optional<String> shown() {
    return Optional.of(text("etag")).filter(etag -> !etag.isEmpty() || has("versioned"));
  }

  /** The rows, in the order sent, in which the field with this prefix is filled in. */
  public List<Integer> rows(String prefix) {
    return fields.keySet().stream()
        .filter(name -> name.matches(prefix + "[0-9]{1,3}"))
        .map(name -> Integer.valueOf(name.substring(prefix.length())))
        .toList();
  }

  public List<InputFile> files() {
    return files;
  }

  /** Empty if the field is absent. */
  public String text(String name) {
    return text(name, 0);
  }

  /** One of several fields of a name, all of which are required. */
  public String text(String name, int index) {
    return index < fields.get(name).size() ? fields.get(name).get(index).strip() : "";
  }

  public List<String> texts(String name) {
    return fields.get(name).stream().map(String::strip).toList();
  }

  /** Whether it is filled in, or ticked. */
  public boolean has(String name) {
    return !text(name).isEmpty();
  }

  /** What a person may have entered, by field. */
  public List<Map.Entry<String, String>> typed() {
    return fields.entries().stream()
        .filter(field -> !MACHINERY.contains(field.getKey()) && !field.getKey().endsWith("_stored"))
        .toList();
  }

  public int whole(String name) {
    return whole(name, text(name));
  }

  public static int whole(String name, String text) {
    int whole = typed(name, text, TypedValues::whole);
    if (whole < 0) {
      throw Errors.invalid(name, Words.quote(text) + " is negative. Use 0 or more.");
    }
    return whole;
  }

  /** Money or a weight, written in any way that a file could have it. It stays empty if it is. */
  public String amount(String name) {
    return has(name) ? typed(name, text(name), TypedValues::amount).toPlainString() : "";
  }

  public String score(String name) {
    return has(name) ? typed(name, text(name), TypedValues::score).toPlainString() : "";
  }

  private static <T> T typed(String name, String text, Function<String, T> read) {
    try {
      return read.apply(text);
    } catch (IllegalArgumentException unreadable) {
      throw Errors.invalid(name, String.valueOf(unreadable.getMessage()));
    }
  }

  /** A stored decimal for its box, where 7.500 could be taken for thousands. */
  public static String inBox(String decimal) {
    return decimal.matches("[0-9]{1,3}\\.[0-9]{2}0")
        ? Decimals.plain(new BigDecimal(decimal))
        : decimal;
  }

  public int wholeOrZero(String name) {
    return has(name) ? whole(name) : 0;
  }

  /** The constant that a select names; nothing for its empty option. */
  public <T extends Enum<T>> Optional<T> choice(String name, Class<T> type) {
    return has(name)
        ? Optional.of(
            Words.constant(type, text(name))
                .orElseThrow(
                    () ->
                        Errors.invalid(
                            name,
                            Words.quote(text(name)) + " is not on offer. Pick from the list.")))
        : Optional.empty();
  }

  /** Makes a change. If it is refused, the page comes again with what was typed and what to fix. */
  public HttpResponse<View> attempt(
      Supplier<HttpResponse<View>> change, Function<Draft, View> again) {
    try {
      return change.get();
    } catch (StatusRuntimeException | Refusal refusal) {
      Status.Code code = Calls.asStatus(refusal).getStatus().getCode();
      if (!Set.of(
              Status.Code.INVALID_ARGUMENT,
              Status.Code.ABORTED,
              Status.Code.ALREADY_EXISTS,
              Status.Code.FAILED_PRECONDITION,
              Status.Code.RESOURCE_EXHAUSTED)
          .contains(code)) {
        throw refusal;
      }
      return HttpResponse.<View>status(Refusals.status(code))
          .body(again.apply(Draft.refused(this, refusal)));
    }
  }
}
