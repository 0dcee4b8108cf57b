package dev.cutoff.files.internal.cells;

import dev.cutoff.core.spec.Table;
import dev.cutoff.files.ReadOptions;
import dev.cutoff.files.Role;
import dev.cutoff.files.internal.Cue;
import dev.cutoff.files.internal.Field;
import dev.cutoff.files.internal.Vocabulary;
import java.util.stream.Stream;

/** Tells when a heading says that a column is not what a role would make it. */
public final class Contradictions {
  private Contradictions() {}

  public static boolean between(Table table, Role role, String heading) {
    return switch (role) {
      case CAPACITY, SUPERVISOR_CAPACITY ->
          any(heading, Cue.MINIMUM, Cue.MONEY) || countsNoPeople(table, heading);
      case MINIMUM -> any(heading, Cue.MOST, Cue.MONEY) || countsNoPeople(table, heading);
      case MAXIMUM, BUDGET -> any(heading, Cue.MINIMUM, Cue.INCIDENTAL) || Field.ID.is(heading);
      case COST ->
          any(heading, Cue.MINIMUM, Cue.INCIDENTAL, Cue.OVERALL)
              || Field.BUDGET.is(heading)
              || Field.ID.is(heading);
      case SCORE, RATING ->
          Scale.statedIn(heading) == ReadOptions.Cells.RANKS || isAboutTheRow(heading);
      case RANK, MERIT_RANK ->
          Scale.statedIn(heading) == ReadOptions.Cells.SCORES || isAboutTheRow(heading);
      case CHOICE, CHOICES -> any(heading, Cue.NOT_A_CHOICE, Cue.FIXED) || isAboutTheRow(heading);
      case APPLICANT ->
          any(heading, Cue.MERIT, Cue.CHOICE, Cue.INCIDENTAL, Cue.SUPERVISOR, Cue.REMARK)
              || Field.TIMESTAMP.is(heading);
      case PROJECT, SUPERVISOR, LIMIT ->
          any(heading, Cue.MONEY, Cue.MINIMUM, Cue.MOST, Cue.MERIT)
              || Field.CAPACITY.is(heading)
              || Field.TIMESTAMP.is(heading);
      default -> false;
    };
  }

  /** As "Max. hours" does, or a supervisor's "Maximum number of topics". */
  private static boolean countsNoPeople(Table table, String heading) {
    boolean countsOther =
        Cue.MEASURE.in(heading)
            || (table == Table.SUPERVISORS && Cue.PROJECT.in(heading) && !Cue.ACROSS.in(heading));
    return (countsOther && !saysPeople(heading))
        || (isAboutTheRow(heading) && !Cue.CAPACITY.in(heading));
  }

  public static boolean saysPeople(String heading) {
    return Cue.APPLICANT.in(heading)
        || Vocabulary.words(heading).stream().anyMatch(Vocabulary.normal("word.place")::contains);
  }

  private static boolean isAboutTheRow(String heading) {
    return Field.ID.is(heading)
        || Field.TIMESTAMP.is(heading)
        || (Cue.INCIDENTAL.in(heading) && !any(heading, Cue.MERIT, Cue.RANK, Cue.CHOICE));
  }

  private static boolean any(String heading, Cue... cues) {
    return Stream.of(cues).anyMatch(cue -> cue.in(heading));
  }
}
