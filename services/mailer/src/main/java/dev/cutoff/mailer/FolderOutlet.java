package dev.cutoff.mailer;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import dev.cutoff.cache.v1.DeliveryRecord;
import dev.cutoff.cache.v1.MailingRecord;
import dev.cutoff.core.spec.Words;
import dev.cutoff.platform.view.View;
import dev.cutoff.round.fold.RoundState;
import dev.cutoff.round.log.StreamKey;
import dev.cutoff.wire.ChildName;
import dev.cutoff.wire.RoundName;
import jakarta.mail.MessagingException;
import jakarta.mail.internet.MimeMessage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Writes each mail to {@code UNIVERSITY/ROUND/MAILING/PERSON.eml}, for want of a mail server. */
record FolderOutlet(Path root) implements Outlet {
  private static final Logger LOG = LoggerFactory.getLogger(FolderOutlet.class);
  private static final Pattern MAILING_FOLDER = Pattern.compile("([0-9]{1,9})-[a-z_]+-[0-9a-f]{8}");
  private static final int MAILING_DEPTH = 3;
  private static final int LONGEST_ID = 60;

  @Override
  public Connection open() {
    return this::write;
  }

  private Fate write(MimeMessage message, MailingRecord mailing, DeliveryRecord delivery)
      throws Setback {
    RoundName round =
        RoundName.parse(
            "name", ChildName.parse("name", mailing.getMailing().getName(), "mailings").parent());
    Path folder =
        root.resolve(round.university()).resolve(round.round()).resolve(folderName(mailing));
    try {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      message.writeTo(bytes);
      // A temporary file is its owner's alone, as one with a personal link must be.
      Path draft = Files.createTempFile(Files.createDirectories(folder), ".", ".part");
      Files.write(draft, bytes.toByteArray(), StandardOpenOption.SYNC);
      Files.move(draft, folder.resolve(fileName(delivery)), StandardCopyOption.ATOMIC_MOVE);
      return Fate.FILED;
    } catch (IOException | MessagingException unwritable) {
      LOG.warn("Mail cannot be written under {}: {}", root, unwritable.getClass().getSimpleName());
      throw new Setback(
          "The mail folder cannot be written to. Ask the operator to check its disk and its"
              + " permissions.");
    }
  }

  /** The hash tells it from a mailing of the same number in a round that was erased. */
  private static String folderName(MailingRecord mailing) {
    return mailing.getNumber()
        + "-"
        + Words.lower(mailing.getRequest().getKind()).replace("mail_kind_", "")
        + "-"
        + HexFormat.of().toHexDigits(mailing.getId().hashCode());
  }

  private static String fileName(DeliveryRecord delivery) {
    String id = delivery.getRecipient().getId().replaceAll("[^A-Za-z0-9_-]", "_");
    return (delivery.getIndex() + 1)
        + "-"
        + id.substring(0, Math.min(id.length(), LONGEST_ID))
        + ".eml";
  }

  /** Removes the files of rounds that have been erased. */
  void forgetErased(View view) {
    if (!Files.isDirectory(root)) {
      return;
    }
    try (Stream<Path> paths = Files.walk(root, MAILING_DEPTH)) {
      for (Path folder :
          paths.filter(path -> root.relativize(path).getNameCount() == MAILING_DEPTH).toList()) {
        Path names = root.relativize(folder);
        StreamKey stream =
            StreamKey.of(new RoundName(names.getName(0).toString(), names.getName(1).toString()));
        String name = names.getName(2).toString();
        if (isOfErased(new RoundState(view.state(), stream), name)
            && isOfErased(new RoundState(view.current(stream), stream), name)) {
          MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
          deleteIfEmpty(root.resolve(names.subpath(0, 2)));
        }
      }
    } catch (IOException | UncheckedIOException stuck) {
      LOG.warn(
          "The mail of erased rounds cannot be removed from {}: {}",
          root,
          stuck.getClass().getSimpleName());
    }
  }

  private static boolean isOfErased(RoundState round, String folderName) {
    Matcher name = MAILING_FOLDER.matcher(folderName);
    return name.matches()
        && round.lastErasure().isPresent()
        && round
            .mail()
            .mailing(Integer.parseInt(name.group(1)))
            .filter(mailing -> folderName(mailing).equals(folderName))
            .isEmpty();
  }

  private static void deleteIfEmpty(Path folder) throws IOException {
    if (MoreFiles.listFiles(folder).isEmpty()) {
      Files.delete(folder);
    }
  }
}
