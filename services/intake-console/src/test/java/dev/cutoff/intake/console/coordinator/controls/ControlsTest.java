package dev.cutoff.intake.console.coordinator.controls;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cutoff.core.outcome.Goal;
import dev.cutoff.core.remark.Remark;
import dev.cutoff.core.remark.Remedy.Setting;
import dev.cutoff.core.spec.Table;
import dev.cutoff.files.Role;
import dev.cutoff.v1.Concern;
import dev.cutoff.wire.internal.RemarkMessages;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ControlsTest {
  @ParameterizedTest
  @EnumSource(Goal.class)
  void everyGoalHasAnAim(Goal goal) {
    assertThat(Controls.of(Setting.GOAL.to(goal))).matches("the aim “[A-Z][^”]+”");
  }

  @Test
  void remediesBecomeControlsOnceTheyHaveBeenStored() {
    Remark remark =
        Remark.of(
            Setting.NAMED_GOAL.to(Goal.SPA),
            " fails. Use ",
            Setting.GOAL.to(Goal.BEST, Goal.CUTOFF),
            ", ",
            Setting.COLUMN.to("choice_3").of(Table.APPLICANTS, "Or else"),
            ", ",
            Setting.COLUMN.to(Role.MERIT_RANK).of(Table.APPLICANTS, "#4"),
            ", ",
            Setting.TABLE.to(Table.RANKINGS).of(null, "staff.csv"),
            " or ",
            Setting.TABLE.to(),
            ", but not \"--goal best\".");
    Concern stored =
        Concern.newBuilder()
            .setText(remark.toString())
            .addAllRemarks(RemarkMessages.encode(List.of(remark)))
            .build();
    assertThat(Controls.worded(stored))
        .isEqualTo(
            "The aim “Each supervisor has one ranking” fails. Use the aim “Place the most” or “The"
                + " standard method”, “Read as: 3rd choice” for “Or else”, “Read as: Place in the"
                + " class: low is good” for column 4, “What it holds: Read as rankings” for"
                + " “staff.csv” or “What it holds”, but not \"--goal best\".");
  }

  @Test
  void aRemedyOfALaterReleaseKeepsItsOwnWords() {
    Concern.Builder stored = Concern.newBuilder().setText("magic");
    stored
        .addRemarksBuilder()
        .addPartsBuilder()
        .setText("magic")
        .getRemedyBuilder()
        .setSetting("wand");
    assertThat(Controls.worded(stored.build())).isEqualTo("magic");
  }
}
