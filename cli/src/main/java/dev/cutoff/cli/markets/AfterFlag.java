package dev.cutoff.cli.markets;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import dev.cutoff.cli.command.Subcommand;
import dev.cutoff.files.read.EarlierPass;
import dev.cutoff.files.read.ReadMarket;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag that makes a market a later pass of its round. */
public final class AfterFlag {
  @Option(
      names = "--after",
      paramLabel = "OUTCOME",
      description =
          "Everyone placed in that outcome holds their place, unless the placements name them.")
  private @Nullable Path outcome;

  public Optional<Path> outcome() {
    return Optional.ofNullable(outcome);
  }

  /** The market with the earlier places held. It prints the notices that it adds. */
  public ReadMarket applyTo(Supplier<ReadMarket> market, Subcommand command) {
    Path folder = outcome;
    if (folder == null) {
      return market.get();
    }
    // Reading the market takes one core, so the earlier places are read beside it.
    CompletableFuture<EarlierPass> earlier =
        CompletableFuture.supplyAsync(() -> new EarlierPass(folder));
    ReadMarket read = market.get();
    ReadMarket later;
    try {
      later = earlier.join().applyTo(read);
    } catch (CompletionException failure) {
      Throwables.throwIfUnchecked(requireNonNull(failure.getCause()));
      throw failure;
    }
    command.notices(later.notices().subList(read.notices().size(), later.notices().size()));
    return later;
  }
}
