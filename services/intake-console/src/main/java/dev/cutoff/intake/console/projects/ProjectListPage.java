package dev.cutoff.intake.console.projects;

import dev.cutoff.intake.console.page.Frame;
import dev.cutoff.intake.console.page.Names;
import dev.cutoff.intake.console.page.Slice;
import dev.cutoff.intake.console.page.View;
import dev.cutoff.round.view.Demand;
import dev.cutoff.v1.Project;
import org.jspecify.annotations.Nullable;

/**
 * The projects, for staff.
 *
 * @param demand null for supervisors
 */
public record ProjectListPage(
    Frame frame, Slice<Project> projects, Names names, @Nullable Demand demand) implements View {}
