package dev.cutoff.intake.console.coordinator.rules;

import static java.util.stream.Collectors.toMap;

import com.google.common.collect.Lists;
import dev.cutoff.intake.console.page.Boxes;
import dev.cutoff.intake.console.page.Form;
import dev.cutoff.v1.Limit;
import dev.cutoff.v1.LimitTerm;
import java.util.List;

/** A limit to and from its form. */
final class LimitForm {
  private LimitForm() {}

  static Form of(Limit limit) {
    return Boxes.LIMIT
        .show(
            limit,
            Form.of(
                "etag",
                limit.getEtag(),
                "projects",
                Lists.transform(limit.getProjectsList(), LimitTerm::getProject)))
        .withBoxes(
            "weight",
            limit.getProjectsList().stream()
                .collect(toMap(LimitTerm::getProject, term -> Form.inBox(term.getWeight()))));
  }

  /** A program may number the weights as it lists their projects under {@code weighted}. */
  static Limit read(Form form) {
    Limit.Builder limit = Boxes.LIMIT.read(form, Limit.newBuilder()).setId(form.text("id"));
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
