package dev.cutoff.intake.console.projects;

import com.google.common.collect.Lists;
import dev.cutoff.files.internal.TypedValues;
import dev.cutoff.intake.console.page.Amounts;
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
    return Form.of(
            "etag",
            project.getEtag(),
            "title",
            project.getTitle(),
            "description",
            project.getDescription(),
            "url",
            project.getUrl(),
            "capacity",
            project.getCapacity(),
            "minimum",
            project.getMinimum() == 0 ? "" : project.getMinimum(),
            "cost",
            Form.inBox(project.getCost()),
            "open_to",
            String.join("; ", project.getOpenToList()))
        .withRows("supervisor", Lists.transform(project.getSupervisorsList(), Share::getSupervisor))
        .withRows(
            "share",
            Lists.transform(project.getSupervisorsList(), share -> Form.inBox(share.getWeight())));
  }

  /** Those that the form has boxes for. It may hold only the project's words. */
  static String[] fields(Form form, Amounts amounts) {
    List<String> fields = new ArrayList<>(List.of("title", "description", "url"));
    if (form.has("capacity")) {
      Collections.addAll(fields, "capacity", "minimum", "open_to", "supervisors");
      if (!amounts.inPlaces()) {
        fields.add("cost");
      }
    }
    return fields.toArray(String[]::new);
  }

  /** The stored project with the form's values. */
  static Project read(Form form, Project stored) {
    Project.Builder project =
        stored.toBuilder()
            .setTitle(form.text("title"))
            .setDescription(form.text("description"))
            .setUrl(form.text("url"));
    if (!form.has("capacity")) {
      return project.build();
    }
    project
        .setCapacity(form.whole("capacity"))
        .setMinimum(form.wholeOrZero("minimum"))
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
