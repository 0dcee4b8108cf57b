package dev.cutoff.files.internal.advice;

import dev.cutoff.core.spec.Words;
import dev.cutoff.files.Role;
import java.net.URL;

/** What a column does, in a coordinator's words. */
public final class RoleWords {
  private RoleWords() {}

  public static String of(Role role, int place) {
    return switch (role) {
      case CHOICE -> place > 0 ? Words.ordinal(place) + " choice" : "A choice";
      case CHOICES -> "A whole list, best first";
      case APPLICANT, PROJECT, SUPERVISOR, LIMIT, ROOM -> Words.capitalised(role.word()) + "'s id";
      case SCORE -> "Score or mark: high is good";
      case MERIT_RANK -> "Place in the class: low is good";
      case RANK -> "Rank: low is good";
      case RATING -> "Rating: high is good";
      case GRID -> "Ranks or scores for its heading";
      case CAPACITY -> "Places";
      case SUPERVISOR_CAPACITY -> "Supervisor's head count";
      case URL -> "Link";
      case FIXED -> "Fixed placement";
      case PART -> "One of a project's groups";
      case TEAM -> "Team, placed together";
      case SIZE -> "People that the row stands for";
      case ATTRIBUTE -> "Keep, for rules";
      case MAX_ROOMS -> "Most rooms";
      case OWNER -> "Supervisor who owns it";
      case SHARE -> "Share of each place";
      case ACCOUNT -> "Ledger account";
      case MAX_PROJECTS -> "Most projects that run";
      case AT_LEAST -> "Fewest students";
      case TARGET -> "Target number of students";
      case APPLICANTS -> "Whom it counts";
      case PER -> "For each project or supervisor";
      case COUNTS -> "Counts students or projects";
      case IGNORE -> "Not read";
      default -> Words.capitalised(role.word().replace('_', ' '));
    };
  }
}
