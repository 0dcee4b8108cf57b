package dev.cutoff.cli.hosting;

import dev.cutoff.cli.command.ResourceId;
import dev.cutoff.cli.command.Subcommand;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.Role;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say whose a token is. */
final class HolderFlags {
  @Option(
      names = "--role",
      paramLabel = "ROLE",
      description = "operator, coordinator, reader, supervisor or applicant.")
  private @Nullable HolderRole role;

  @Option(
      names = "--subject",
      paramLabel = "ID",
      description = "Who they are. For an applicant or a supervisor, their id in the market.")
  private String subject = "";

  @Option(
      names = "--university",
      paramLabel = "ID",
      converter = ResourceId.class,
      description = "Their university (default: your own).")
  private String university = "";

  Caller.Builder holder(Subcommand command) {
    if (role == null || subject.isBlank()) {
      throw command.misuse("Give --role and --subject.");
    }
    return Caller.newBuilder()
        .setRole(Role.valueOf("ROLE_" + role.name()))
        .setSubject(subject)
        .setUniversity(role == HolderRole.OPERATOR ? "" : university);
  }

  private enum HolderRole {
    OPERATOR,
    COORDINATOR,
    READER,
    SUPERVISOR,
    APPLICANT
  }
}
