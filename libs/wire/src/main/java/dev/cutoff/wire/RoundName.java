package dev.cutoff.wire;

import dev.cutoff.core.spec.Table;
import dev.cutoff.core.spec.Words;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The resource name of a round, and of everything under it. */
public record RoundName(String university, String round) {
  private static final String ID = "[a-z0-9](?:[a-z0-9-]{0,61}[a-z0-9])?";
  private static final Pattern VALID_ID = Pattern.compile(ID);
  private static final Pattern UNIVERSITY = Pattern.compile("universities/(" + ID + ")");
  private static final Pattern ROUND =
      Pattern.compile("universities/(" + ID + ")/rounds/(" + ID + ")");

  /** What a valid id of a university or a round looks like. */
  public static final String ID_RULE =
      "Use 1 to 63 lower-case letters, digits and hyphens, with no hyphen at either end.";

  public static boolean isValidId(String id) {
    return VALID_ID.matcher(id).matches();
  }

  /** Returns the id, or refuses the request's field that holds it. */
  public static String checkId(String field, String id) {
    if (!isValidId(id)) {
      throw Errors.invalid(field, Words.quote(id) + " is not a valid id. " + ID_RULE);
    }
    return id;
  }

  /** Reads the name in a request's field, or refuses that field. */
  public static RoundName parse(String field, String name) {
    Matcher parts = match(ROUND, field, name, "universities/{u}/rounds/{r}");
    return new RoundName(parts.group(1), parts.group(2));
  }

  /** The id in a university's name. */
  public static String parseUniversity(String field, String name) {
    return match(UNIVERSITY, field, name, "universities/{u}").group(1);
  }

  public static String universityName(String id) {
    return "universities/" + id;
  }

  private static Matcher match(Pattern pattern, String field, String name, String form) {
    Matcher parts = pattern.matcher(name);
    if (!parts.matches()) {
      throw Errors.invalid(field, Words.quote(name) + " is not a name of the form " + form + ".");
    }
    return parts;
  }

  public RunName run(int number) {
    return new RunName(this, number);
  }

  public String entry(Table table, String id) {
    return ChildName.format(toString(), table.plural(), id);
  }

  @Override
  public String toString() {
    return universityName(university) + "/rounds/" + round;
  }
}
