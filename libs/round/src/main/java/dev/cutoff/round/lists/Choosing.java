package dev.cutoff.round.lists;

import dev.cutoff.v1.Applicant;
import dev.cutoff.v1.Choice;
import dev.cutoff.v1.RoundPlan;
import java.util.function.Predicate;

/** How far an applicant's list has come. Only projects that are on offer count. */
public record Choosing(int chosen, RoundPlan plan) {
  public static Choosing of(Applicant applicant, Predicate<String> isOnOffer, RoundPlan plan) {
    int chosen = 0;
    for (Choice choice : applicant.getChoicesList()) {
      chosen += isOnOffer.test(choice.getProject()) ? 1 : 0;
    }
    return new Choosing(chosen, plan);
  }

  public boolean hasChosen() {
    return chosen > 0;
  }

  /** How many more choices the round asks for. */
  public int missing() {
    return Math.max(0, plan.getFewestChoices() - chosen);
  }

  public boolean isEnough() {
    return hasChosen() && missing() == 0;
  }

  public boolean isFull() {
    return plan.getMostChoices() > 0 && chosen >= plan.getMostChoices();
  }
}
