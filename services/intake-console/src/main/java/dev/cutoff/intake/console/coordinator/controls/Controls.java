package dev.cutoff.intake.console.coordinator.controls;

import dev.cutoff.core.outcome.Goal;
import dev.cutoff.core.outcome.Objective;
import dev.cutoff.core.remark.Remark;
import dev.cutoff.core.remark.Remarks;
import dev.cutoff.core.remark.Remedy;
import dev.cutoff.core.spec.Words;
import dev.cutoff.files.Role;
import dev.cutoff.files.internal.advice.RoleWords;
import dev.cutoff.intake.console.page.Option;
import dev.cutoff.v1.Concern;
import dev.cutoff.wire.internal.RemarkMessages;
import java.util.List;
import java.util.function.UnaryOperator;

/** Words a remedy as the control that sets it. The forms take their labels from here. */
public final class Controls {
  public static final String RELEASE = "Give up held places that can no longer be kept";
  public static final String CAPACITY = "Places where the files give none";

  public static final List<Option> UNRANKED =
      List.of(
          new Option("last", "Put them last", "Only a no refuses anyone."),
          new Option("silent", "Leave them out, unless the project ranked nobody"),
          new Option(
              "unacceptable", "Leave them out", "A project that ranked nobody then takes nobody."));

  public static final String ORDER_LABEL = "First call on shared money";
  public static final List<Option> ORDERS =
      Option.list(
          "listed",
          "Projects as listed",
          "lottery",
          "Projects by lottery",
          "merit",
          "Applicants with the highest scores");

  private Controls() {}

  public static String of(Remedy remedy) {
    return switch (remedy.setting()) {
      case GOAL, NAMED_GOAL ->
          "the aim "
              + remedy.anyOf(
                  goal ->
                      quoted(
                          Words.constant(Goal.class, goal)
                              .map(known -> Aim.firstOf(known).words())
                              .orElse(goal)));
      case UNRANKED -> remedy.anyOf(rule -> quoted(textOf(UNRANKED, rule)));
      case OBJECTIVE ->
          remedy.anyOf(
              word ->
                  quoted(
                      Words.constant(Objective.class, word)
                          .flatMap(Aim::with)
                          .map(Aim::words)
                          .orElse(word)));
      case RELEASE -> quoted(RELEASE);
      case ORDER -> menu(ORDER_LABEL, remedy, order -> textOf(ORDERS, order));
      case COLUMN -> menu("Read as", remedy, Controls::role) + subject(remedy);
      case TABLE ->
          menu(
                  "What it holds",
                  remedy,
                  table -> table.equals(Role.IGNORE.word()) ? "Do not read" : "Read as " + table)
              + subject(remedy);
      case CELLS -> menu("Cells of a grid", remedy, cells -> cells);
      case DECIMAL -> menu("Decimal mark", remedy, mark -> mark);
      case ENCODING -> quoted("Code page");
      case CAPACITY -> quoted(CAPACITY);
      case TIME_LIMIT, FORMAT, TO -> remedy.toString();
    };
  }

  public static String worded(Remark remark) {
    return remark.worded(Controls::of);
  }

  public static List<String> worded(List<String> lines) {
    return Remarks.of(lines).worded(Controls::of);
  }

  public static String worded(Concern concern) {
    return worded(RemarkMessages.decode(List.of(concern.getText()), concern.getRemarksList()))
        .get(0);
  }

  private static String textOf(List<Option> options, String value) {
    return options.stream()
        .filter(option -> option.value().equals(value))
        .map(Option::text)
        .findFirst()
        .orElse(value);
  }

  private static String menu(String label, Remedy remedy, UnaryOperator<String> option) {
    return remedy.values().isEmpty()
        ? quoted(label)
        : remedy.anyOf(value -> quoted(label + ": " + option.apply(value)));
  }

  private static String subject(Remedy remedy) {
    return remedy.subject().isEmpty()
        ? ""
        : " for "
            + (remedy.subject().matches("#\\d+")
                ? "column " + remedy.subject().substring(1)
                : quoted(remedy.subject()));
  }

  private static String role(String word) {
    return word.matches("choice_\\d{1,6}")
        ? RoleWords.of(Role.CHOICE, Integer.parseInt(word.substring("choice_".length())))
        : Words.constant(Role.class, word).map(role -> RoleWords.of(role, 0)).orElse(word);
  }

  private static String quoted(String words) {
    return "“" + words + "”";
  }
}
