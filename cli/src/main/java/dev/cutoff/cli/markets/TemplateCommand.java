package dev.cutoff.cli.markets;

import dev.cutoff.cli.command.Exit;
import dev.cutoff.cli.command.Subcommand;
import dev.cutoff.files.write.Folders;
import dev.cutoff.files.write.Template;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code template}: a workbook to fill in. */
@Command(name = "template", description = "Writes a workbook to fill in.")
public final class TemplateCommand extends Subcommand {
  @Parameters(paramLabel = "DIR", description = "The folder for market.xlsx.")
  private Path folder = Path.of("");

  @Override
  public Integer call() {
    Path file = folder.resolve(Template.NAME);
    Folders.checkFree(folder, List.of(Template.NAME));
    Folders.write(folder, List.of(Template.workbook(Template.NAME)), List.of());
    out().println("Wrote " + file + ". Its first sheet says how to fill it in.");
    return Exit.DONE;
  }
}
