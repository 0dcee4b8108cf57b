package dev.cutoff.core.spec.internal;

import static java.util.Objects.requireNonNullElse;

import dev.cutoff.core.spec.Extras;
import dev.cutoff.core.spec.Texts;
import dev.cutoff.core.spec.Words;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One column of a market's table, as files, messages, checks, differences and forms know it. Its
 * value goes between them as text: empty for none, and a number in plain digits.
 */
public final class Column<T> {
  /** What it holds, and so how it is checked, read, written and asked for. */
  public enum Type {
    TEXT,
    /** Text without line breaks. */
    LINE,
    /** Text of several lines. */
    PROSE,
    LINK,
    /** A count, 0 or more. */
    WHOLE,
    /** A decimal, 0 or more. */
    AMOUNT,
    /** Any decimal. */
    SCORE,
    /** One of its {@link Column#words()}. */
    WORD,
    /** A {@link Selector}. */
    SELECTOR,
    /** An id or a list. Whatever handles it knows it by its heading. */
    OWN
  }

  private final String heading;
  private final Type type;
  private final Function<T, String> getter;
  private final BiFunction<T, String, T> setter;
  private String field;
  private String label;
  private String hint = "";
  private String otherwise = "";
  private int longest = Texts.LONGEST;
  private boolean isRequired;
  private boolean isProse;
  private boolean isLater;
  private boolean isRule;
  private List<String> words = List.of();
  private Function<T, Optional<String>> check = entry -> Optional.empty();

  Column(String heading, Type type, Function<T, String> getter, BiFunction<T, String, T> setter) {
    this.heading = heading;
    this.type = type;
    this.getter = getter;
    this.setter = setter;
    field = heading;
    label = Words.capitalised(heading.replace('_', ' '));
  }

  static <T> Column<T> own(String heading) {
    return new Column<>(heading, Type.OWN, entry -> "", (entry, text) -> entry);
  }

  static <T> Column<T> decimal(
      String heading,
      Type type,
      Function<T, @Nullable BigDecimal> getter,
      BiFunction<T, @Nullable BigDecimal, T> setter) {
    return new Column<>(
        heading,
        type,
        entry -> Optional.ofNullable(getter.apply(entry)).map(BigDecimal::toPlainString).orElse(""),
        (entry, text) -> setter.apply(entry, text.isEmpty() ? null : new BigDecimal(text)));
  }

  /** An amount, which is empty where it is 0. */
  static <T> Column<T> amount(
      String heading, Function<T, BigDecimal> getter, BiFunction<T, BigDecimal, T> setter) {
    return Column.<T>decimal(
        heading,
        Type.AMOUNT,
        entry -> getter.apply(entry).signum() == 0 ? null : getter.apply(entry),
        (entry, value) -> setter.apply(entry, requireNonNullElse(value, BigDecimal.ZERO)));
  }

  /** A count, which is empty where it is {@code usual}. */
  static <T> Column<T> whole(
      String heading, int usual, ToIntFunction<T> getter, BiFunction<T, Integer, T> setter) {
    return new Column<T>(
            heading,
            Type.WHOLE,
            entry ->
                getter.applyAsInt(entry) == usual ? "" : Integer.toString(getter.applyAsInt(entry)),
            (entry, text) -> setter.apply(entry, text.isEmpty() ? usual : Integer.parseInt(text)))
        .orElse(Integer.toString(usual));
  }

  /** A constant in lower case, which is empty where it is {@code usual}. */
  static <T, E extends Enum<E>> Column<T> word(
      String heading, E usual, Function<T, E> getter, BiFunction<T, E, T> setter) {
    Column<T> column =
        new Column<>(
            heading,
            Type.WORD,
            entry -> getter.apply(entry) == usual ? "" : Words.lower(getter.apply(entry)),
            (entry, text) ->
                setter.apply(entry, Words.constant(usual.getDeclaringClass(), text).orElse(usual)));
    column.words =
        Stream.of(usual.getDeclaringClass().getEnumConstants()).map(Words::lower).toList();
    return column;
  }

  /** A column that its record keeps among its {@link Extras}. */
  static <T> Column<T> later(
      String heading, Type type, Function<T, Extras> extras, BiFunction<T, Extras, T> withExtras) {
    Extras.Key<String> key = new Extras.Key<>(heading, "");
    Column<T> column =
        new Column<>(
            heading,
            type,
            entry -> extras.apply(entry).get(key),
            (entry, text) -> withExtras.apply(entry, extras.apply(entry).with(key, text)));
    column.isLater = true;
    return column;
  }

  /** Its name in the API, if that is not its heading. */
  Column<T> inApi(String name) {
    field = name;
    return this;
  }

  Column<T> inForm(String words, String help) {
    label = words;
    hint = help;
    return this;
  }

  /** What an empty value counts as. */
  Column<T> orElse(String text) {
    otherwise = text;
    return this;
  }

  Column<T> upTo(int characters) {
    longest = characters;
    return this;
  }

  Column<T> required() {
    isRequired = true;
    return this;
  }

  /** No matching goes by it, so results do not store it. */
  Column<T> prose() {
    isProse = true;
    return this;
  }

  /**
   * A rule that few markets have. Its heading may mean something else, and only coordinators set
   * it.
   */
  Column<T> rule() {
    isRule = true;
    return this;
  }

  /** A check beyond that of its type, which gives the fault. */
  Column<T> checked(Function<T, Optional<String>> further) {
    check = further;
    return this;
  }

  public String heading() {
    return heading;
  }

  public Type type() {
    return type;
  }

  public String field() {
    return field;
  }

  public String label() {
    return label;
  }

  public String hint() {
    return hint;
  }

  public int longest() {
    return longest;
  }

  public boolean isRequired() {
    return isRequired;
  }

  public boolean isProse() {
    return isProse;
  }

  public boolean isLater() {
    return isLater;
  }

  public boolean isRule() {
    return isRule;
  }

  /** Of a {@link Type#WORD}. The first is what an empty value means. */
  public List<String> words() {
    return words;
  }

  public boolean isDecimal() {
    return type == Type.AMOUNT || type == Type.SCORE;
  }

  public boolean isNumber() {
    return type == Type.WHOLE || isDecimal();
  }

  public String of(T entry) {
    return getter.apply(entry);
  }

  public String orDefault(T entry) {
    return of(entry).isEmpty() ? otherwise : of(entry);
  }

  public T set(T entry, String text) {
    return setter.apply(entry, text);
  }

  public Optional<String> fault(T entry) {
    return check.apply(entry);
  }
}
