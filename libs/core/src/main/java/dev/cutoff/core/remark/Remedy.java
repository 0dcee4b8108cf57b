package dev.cutoff.core.remark;

import dev.cutoff.core.spec.Table;
import dev.cutoff.core.spec.Words;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A setting that would mend what a message says. The command line words it as a flag, and the
 * console as a control.
 *
 * @param values any one of them would do; none if the reader must pick
 * @param table of a column; otherwise null
 * @param subject a column's heading or {@code #number}, or a file or sheet; empty if the reader
 *     must pick
 */
public record Remedy(Setting setting, List<String> values, @Nullable Table table, String subject) {
  /** What can be set, with its words for those who have neither flags nor controls. */
  public enum Setting {
    GOAL("the goal %s"),
    /** No remedy, but a goal that a message speaks of. */
    NAMED_GOAL("the goal %s"),
    UNRANKED("the rule %s for the unranked"),
    RELEASE("the option to release"),
    TIME_LIMIT("time limit"),
    /** The role of a column. */
    COLUMN("the role %s"),
    /** What a file or sheet holds. */
    TABLE("the role %s"),
    CELLS("cells that are %s"),
    DECIMAL("the decimal mark %s"),
    ENCODING("another encoding"),
    CAPACITY("a capacity for all projects"),
    /** The format of what is read. */
    FORMAT("the format %s"),
    /** The format of what is written. */
    TO("the format %s"),
    OBJECTIVE("the objective %s"),
    ORDER("the order %s");

    private final String words;

    Setting(String words) {
      this.words = words;
    }

    /** Takes texts, or constants as users type them. */
    public Remedy to(Object... values) {
      return new Remedy(
          this,
          Stream.of(values).map(value -> value.toString().toLowerCase(Locale.ROOT)).toList(),
          null,
          "");
    }
  }

  public Remedy {
    values = List.copyOf(values);
  }

  public Remedy of(@Nullable Table holder, String name) {
    return new Remedy(setting, values, holder, name);
  }

  /** The values as alternatives, such as {@code a, b or c}. */
  public String anyOf(UnaryOperator<String> word) {
    List<String> all = values.stream().map(word).toList();
    int last = all.size() - 1;
    return last < 1
        ? String.join("", all)
        : String.join(", ", all.subList(0, last)) + " or " + all.get(last);
  }

  @Override
  public String toString() {
    return setting.words.replace("%s", values.isEmpty() ? "that fits" : anyOf(value -> value))
        + (subject.isEmpty()
            ? ""
            : " for " + (table == null ? "" : "the column ") + Words.quote(subject));
  }
}
