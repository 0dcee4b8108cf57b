package dev.cutoff.cli.command;

import dev.cutoff.core.spec.Words;
import dev.cutoff.wire.RoundName;
import picocli.CommandLine;

/** Checks a flag that holds the id of a round or a university. */
public final class ResourceId implements CommandLine.ITypeConverter<String> {
  @Override
  public String convert(String id) {
    if (!RoundName.isValidId(id)) {
      throw new CommandLine.TypeConversionException(
          Words.quote(id) + " is not a valid id. " + RoundName.ID_RULE);
    }
    return id;
  }
}
