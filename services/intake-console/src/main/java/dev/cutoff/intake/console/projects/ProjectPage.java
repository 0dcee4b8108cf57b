package dev.cutoff.intake.console.projects;

import dev.cutoff.intake.console.page.Amounts;
import dev.cutoff.intake.console.page.Frame;
import dev.cutoff.intake.console.page.Names;
import dev.cutoff.intake.console.page.View;
import dev.cutoff.v1.Project;
import java.util.List;
import java.util.Optional;

/**
 * One project, for staff.
 *
 * @param dependants what hangs on it; absent if the visitor cannot withdraw it
 */
public record ProjectPage(
    Frame frame,
    Project project,
    Names names,
    Amounts amounts,
    boolean isOwn,
    Optional<List<String>> dependants)
    implements View {}
