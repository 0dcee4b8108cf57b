package dev.cutoff.intake.console.projects;

import com.google.common.collect.Lists;
import dev.cutoff.files.internal.TypedValues;
import dev.cutoff.intake.console.page.Amounts;
import dev.cutoff.intake.console.page.Boxes;
import dev.cutoff.intake.console.page.Form;
import dev.cutoff.v1.Project;
import dev.cutoff.v1.Share;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A project to and from its form. */
final class ProjectForm {
  private ProjectForm() {}

  static Form of(Project project) {
    return Boxes.PROJECT_RULES
        .show(
            project,
            Boxes.PROJECT_WORDS.show(
                project,
                Form.of(
                    "etag",
                    project.getEtag(),
                    "cost",
                    Form.inBox(project.getCost()),
                    "open_to",
                    String.join("; ", project.getOpenToList()))))
        .withRows("supervisor", Lists.transform(project.getSupervisorsList(), Share::getSupervisor))
        .withRows(
            "share",
            Lists.transform(project.getSupervisorsList(), share -> Form.inBox(share.getWeight())));
  }

  /** Those that the form has boxes for. It may hold only the project's words. */
  static String[] fields(Form form, Amounts amounts) {
    List<String> fields = new ArrayList<>(List.of(Boxes.PROJECT_WORDS.fields(form)));
    if (form.has("capacity")) {
      Collections.addAll(fields, Boxes.PROJECT_RULES.fields(form, "open_to", "supervisors"));
      if (!amounts.inPlaces()) {
        fields.add("cost");
      }
    }
    return fields.toArray(String[]::new);
  }

  /** The stored project with the form's values. */
  static Project read(Form form, Project stored) {
    Project.Builder project = Boxes.PROJECT_WORDS.read(form, stored.toBuilder());
    if (!form.has("capacity")) {
      return project.build();
    }
    Boxes.PROJECT_RULES
        .read(form, project)
        .setCost(form.amount("cost"))
        .clearOpenTo()
        .addAllOpenTo(TypedValues.list(form.text("open_to"), stored.getOpenToList()::contains))
        .clearSupervisors();
    form.rows("supervisor")
        .forEach(
            row ->
                project
                    .addSupervisorsBuilder()
                    .setSupervisor(form.text("supervisor" + row))
                    .setWeight(form.amount("share" + row)));
    return project.build();
  }
}
