package dev.cutoff.cli.command;

import static java.util.Objects.requireNonNullElse;

import dev.cutoff.core.remark.Remedy;
import dev.cutoff.core.spec.Table;
import dev.cutoff.core.spec.Words;

/** Words a remedy as the flag that sets it, ready for a shell. */
public final class Flags {
  private Flags() {}

  public static String of(Remedy remedy) {
    String flag = "--" + Words.lower(remedy.setting()).replace('_', '-');
    String value = remedy.anyOf(word -> word);
    return switch (remedy.setting()) {
      case NAMED_GOAL -> remedy.toString();
      case COLUMN ->
          flag
              + " "
              + requireNonNullElse(remedy.table(), Table.APPLICANTS).plural()
              + "."
              + (value.isEmpty() ? "ROLE" : value)
              + "="
              + quoted(remedy.subject(), "HEADING");
      case TABLE ->
          flag + " " + (value.isEmpty() ? "ROLE" : value) + "=" + quoted(remedy.subject(), "NAME");
      case CAPACITY -> flag + " N";
      default -> (flag + " " + value).strip();
    };
  }

  private static String quoted(String name, String placeholder) {
    return name.isEmpty()
        ? placeholder
        : name.matches("#?[\\w.-]+")
            ? name
            : name.matches("[^\"$`\\\\!]*")
                ? "\"" + name + "\""
                : "'" + name.replace("'", "'\\''") + "'";
  }
}
