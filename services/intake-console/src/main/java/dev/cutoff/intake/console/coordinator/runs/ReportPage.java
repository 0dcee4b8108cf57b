package dev.cutoff.intake.console.coordinator.runs;

import dev.cutoff.intake.console.page.Frame;
import dev.cutoff.intake.console.page.View;
import java.util.List;

/**
 * A run's whole report.
 *
 * @param sections HTML from the report, which escapes all that people wrote
 */
public record ReportPage(Frame frame, ShownRun shown, String sections, List<String> columns)
    implements View {}
