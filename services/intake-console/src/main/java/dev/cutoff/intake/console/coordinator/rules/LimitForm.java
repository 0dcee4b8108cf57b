package dev.cutoff.intake.console.coordinator.rules;

import static java.util.stream.Collectors.toMap;

import com.google.common.collect.Lists;
import dev.cutoff.core.spec.LimitSpec;
import dev.cutoff.core.spec.internal.Selector;
import dev.cutoff.intake.console.page.Boxes;
import dev.cutoff.intake.console.page.Form;
import dev.cutoff.intake.console.page.SelectorRows;
import dev.cutoff.v1.Limit;
import dev.cutoff.v1.LimitTerm;
import dev.cutoff.wire.Errors;
import java.util.List;
import java.util.stream.Stream;

/** A limit to and from its form. */
final class LimitForm {
  private static final String SELECTOR = "project_selector";

  private LimitForm() {}

  static Form of(Limit limit) {
    boolean isOfAll =
        !limit.getProjectSelector().isEmpty() && Selector.of(limit.getProjectSelector()).isAll();
    Form listed =
        Form.of(
                "etag",
                limit.getEtag(),
                "projects",
                Lists.transform(limit.getProjectsList(), LimitTerm::getProject),
                "all_projects",
                isOfAll)
            .withBoxes(
                "weight",
                limit.getProjectsList().stream()
                    .collect(toMap(LimitTerm::getProject, term -> Form.inBox(term.getWeight()))));
    return Boxes.LIMIT.show(
        limit, SelectorRows.show(SELECTOR, isOfAll ? "" : limit.getProjectSelector(), listed));
  }

  static String[] fields(Form form) {
    return Boxes.hasRules(form)
        ? Boxes.LIMIT.fields(form, "projects", SELECTOR)
        : Boxes.LIMIT.fields(form, "projects");
  }

  /** A program may number the weights as it lists their projects under {@code weighted}. */
  static Limit read(Form form) {
    Limit.Builder limit = Boxes.LIMIT.read(form, Limit.newBuilder()).setId(form.text("id"));
    String tests = SelectorRows.read(SELECTOR, form);
    if (Stream.of(!tests.isEmpty(), form.has("all_projects"), form.has("projects"))
            .filter(given -> given)
            .count()
        > 1) {
      throw Errors.invalid(
          "projects", "Its projects are named in two ways. Tick some, tick all, or give tests.");
    }
    // As in a file, a quota that names no projects is for all.
    boolean isOfAll =
        form.has("all_projects")
            || (tests.isEmpty() && !form.has("projects") && Boxes.LIMIT.rules().isFilledIn(form));
    limit.setProjectSelector(isOfAll ? LimitSpec.ALL : tests);
    List<String> numbered = form.texts("weighted");
    form.texts("projects")
        .forEach(
            project ->
                limit
                    .addProjectsBuilder()
                    .setProject(project)
                    .setWeight(
                        form.amount(
                            numbered.contains(project)
                                ? "weight" + numbered.indexOf(project)
                                : Form.nameOf("weight", project))));
    return limit.build();
  }
}
