package dev.cutoff.cli.hosting;

import static java.util.stream.Collectors.joining;

import com.google.common.primitives.Booleans;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.FieldMask;
import dev.cutoff.cli.command.Subcommand;
import dev.cutoff.core.spec.Words;
import dev.cutoff.v1.University;
import dev.cutoff.v1.UniversityLimits;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Option;

/** The flags for a university's limits, and for its end. */
final class TenancyFlags {
  @Option(
      names = "--limit",
      paramLabel = "NAME=N",
      description =
          "A limit of its own: market_mb, requests_per_second, runs, searches, search_seconds or"
              + " rounds. 0 means the deployment's. May be repeated.")
  private List<String> limits = new ArrayList<>();

  @Option(names = "--close", description = "Refuses all its tokens, and keeps its data.")
  private boolean close;

  @Option(names = "--reopen", description = "Undoes --close.")
  private boolean reopen;

  @Option(names = "--erase", description = "Erases it for good, once it is closed. Needs --yes.")
  private boolean erase;

  @Option(names = "--yes", description = "Confirms --erase.")
  private boolean confirmed;

  void check(Subcommand command, String id) {
    if (Booleans.countTrue(close, reopen, erase) > 1) {
      throw command.misuse(
          "Give only one of --close, --reopen and --erase. Close it first, and then erase it.");
    }
    if (erase && !confirmed) {
      throw command.misuse(
          "Erasing "
              + Words.quote(id)
              + " with all its rounds cannot be undone. Add --yes to go ahead.");
    }
  }

  boolean erases() {
    return erase;
  }

  /**
   * Returns the fields that an update is to set: these, and those that the university has already.
   */
  FieldMask apply(Subcommand command, Optional<University> current, University.Builder wanted) {
    if ((close || reopen) && current.isEmpty()) {
      throw command.misuse(
          "There is no university " + Words.quote(wanted.getName()) + ". Check its id.");
    }
    FieldMask.Builder mask = FieldMask.newBuilder();
    wanted.getAllFields().keySet().forEach(field -> mask.addPaths(field.getName()));
    limits.forEach(
        limit -> {
          if (!limit.matches("[^=]+=\\d{1,9}")) {
            throw command.misuse(
                "--limit is "
                    + Words.quote(limit)
                    + ". Write it like runs=20, with a whole number.");
          }
          String name = limit.substring(0, limit.indexOf('='));
          FieldDescriptor field =
              UniversityLimits.getDescriptor().findFieldByName(name.replace('-', '_'));
          if (field == null) {
            throw command.misuse(
                "--limit names "
                    + Words.quote(name)
                    + ". Use one of: "
                    + UniversityLimits.getDescriptor().getFields().stream()
                        .map(FieldDescriptor::getName)
                        .collect(joining(", "))
                    + ".");
          }
          wanted
              .getLimitsBuilder()
              .setField(field, Integer.valueOf(limit.substring(name.length() + 1)));
          mask.addPaths("limits." + field.getName());
        });
    if (close || reopen) {
      wanted.setClosed(close);
      mask.addPaths("closed");
    }
    return mask.build();
  }
}
