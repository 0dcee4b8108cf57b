package dev.cutoff.cli.hosting;

import com.google.protobuf.FieldMask;
import com.google.protobuf.TextFormat;
import dev.cutoff.cli.command.Exit;
import dev.cutoff.cli.command.ResourceId;
import dev.cutoff.cli.command.Subcommand;
import dev.cutoff.cli.rounds.ServerFlags;
import dev.cutoff.client.CutoffClient;
import dev.cutoff.v1.AddColleagueRequest;
import dev.cutoff.v1.CreateUniversityRequest;
import dev.cutoff.v1.DeleteUniversityRequest;
import dev.cutoff.v1.GetUniversityRequest;
import dev.cutoff.v1.OpenIdProvider;
import dev.cutoff.v1.University;
import dev.cutoff.v1.UpdateUniversityRequest;
import dev.cutoff.wire.Errors;
import dev.cutoff.wire.RoundName;
import io.grpc.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code university}: adds or changes a university. */
@Command(
    name = "university",
    description =
        "Adds a university, changes the settings given of one that exists, or erases it. For"
            + " operators.")
public final class UniversityCommand extends Subcommand {
  @Parameters(
      paramLabel = "ID",
      converter = ResourceId.class,
      description = "Such as north-college.")
  private String id = "";

  @Mixin private ServerFlags server = new ServerFlags();

  @Option(names = "--name", paramLabel = "TEXT", description = "Its name for people.")
  private String displayName = "";

  @Option(
      names = "--issuer",
      paramLabel = "URL",
      description =
          "Its OpenID provider's issuer. Needs --client-id or --audience, and replaces all the"
              + " provider's settings.")
  private String issuer = "";

  @Option(
      names = "--client-id",
      paramLabel = "TEXT",
      description = "The console's client at that provider. It turns the sign-in button on.")
  private String clientId = "";

  @Option(
      names = "--scope",
      paramLabel = "NAME",
      description = "One more scope for a sign-in to ask for. May be repeated.")
  private List<String> scopes = new ArrayList<>();

  @Option(
      names = "--audience",
      paramLabel = "TEXT",
      description = "The audience of that provider's tokens for Cutoff (default: the client id).")
  private String audience = "";

  @Option(
      names = "--jwks-uri",
      paramLabel = "URL",
      description = "Where that provider's keys are (default: as the issuer says).")
  private String keys = "";

  @Option(
      names = "--role-claim",
      paramLabel = "NAME",
      description = "The claim with the role, such as realm_access.roles (default: role).")
  private String roleClaim = "";

  @Option(
      names = "--subject-claim",
      paramLabel = "NAME",
      description = "The claim with the person's id in the market (default: sub).")
  private String subjectClaim = "";

  @Option(
      names = "--add-coordinator",
      paramLabel = "SUBJECT",
      description = "Makes this sign-in id or email a coordinator, and prints their token.")
  private String coordinator = "";

  @Mixin private TenancyFlags tenancy = new TenancyFlags();

  @Override
  public Integer call() {
    tenancy.check(this, id);
    try (CutoffClient client = server.connect(this)) {
      if (tenancy.erases()) {
        DeleteUniversityRequest request =
            DeleteUniversityRequest.newBuilder()
                .setName(RoundName.universityName(id))
                .setRequestId(UUID.randomUUID().toString())
                .build();
        client.retrying(() -> client.access().deleteUniversity(request));
        out().println("Erased " + request.getName() + ", with all its rounds.");
        return Exit.DONE;
      }
      University saved = save(client);
      if (!clientId.isEmpty()) {
        out()
            .println(
                "At the provider, allow the redirect to the console's address followed by"
                    + " /sign-in/callback/"
                    + id);
      }
      if (!coordinator.isEmpty()) {
        String token =
            client
                .access()
                .addColleague(
                    AddColleagueRequest.newBuilder()
                        .setParent(saved.getName())
                        .setSubject(coordinator)
                        .build())
                .getToken();
        out().println("Added the coordinator " + coordinator + ", with this token:");
        out().println(token);
      }
      return Exit.DONE;
    }
  }

  private University save(CutoffClient client) {
    Optional<University> current =
        Errors.unless(
            Status.Code.NOT_FOUND,
            () ->
                client
                    .access()
                    .getUniversity(
                        GetUniversityRequest.newBuilder()
                            .setName(RoundName.universityName(id))
                            .build()));
    University.Builder wanted =
        University.newBuilder().setName(RoundName.universityName(id)).setDisplayName(displayName);
    OpenIdProvider given =
        OpenIdProvider.newBuilder()
            .setIssuer(issuer)
            .setClientId(clientId)
            .addAllScopes(scopes)
            .setAudience(audience)
            .setJwksUri(keys)
            .setRoleClaim(roleClaim)
            .setSubjectClaim(subjectClaim)
            .build();
    if (!given.equals(OpenIdProvider.getDefaultInstance())) {
      wanted.setOpenId(
          issuer.isEmpty() && current.isPresent()
              ? changed(current.get().getOpenId(), given)
              : given);
    }
    FieldMask mask = tenancy.apply(this, current, wanted);
    Optional<University> added =
        current.isPresent()
            ? Optional.empty()
            : Errors.unless(
                Status.Code.ALREADY_EXISTS,
                () ->
                    client
                        .access()
                        .createUniversity(
                            CreateUniversityRequest.newBuilder()
                                .setUniversityId(id)
                                .setUniversity(wanted)
                                .build()));
    University saved =
        added.orElseGet(
            () ->
                client
                    .access()
                    .updateUniversity(
                        UpdateUniversityRequest.newBuilder()
                            .setUniversity(wanted)
                            .setUpdateMask(mask)
                            .build()));
    out()
        .println(
            (added.isPresent() ? "Added " : "Updated ")
                + saved.getName()
                + (saved.getClosed() ? ", which is closed." : "."));
    if (saved.hasLimits()) {
      out()
          .println(
              "Its own limits: "
                  + TextFormat.printer()
                      .emittingSingleLine(true)
                      .printToString(saved.getLimits())
                      .strip());
    }
    return saved;
  }

  private static OpenIdProvider changed(OpenIdProvider current, OpenIdProvider given) {
    OpenIdProvider.Builder kept = current.toBuilder();
    if (given.getScopesCount() > 0) {
      kept.clearScopes();
    }
    // An audience that was the client id follows it.
    if (!given.getClientId().isEmpty() && current.getAudience().equals(current.getClientId())) {
      kept.clearAudience();
    }
    return kept.mergeFrom(given).build();
  }
}
