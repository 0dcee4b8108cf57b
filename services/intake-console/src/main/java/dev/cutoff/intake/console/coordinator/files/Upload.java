package dev.cutoff.intake.console.coordinator.files;

import static java.util.stream.Collectors.joining;

import com.google.common.hash.Hashing;
import dev.cutoff.core.spec.Table;
import dev.cutoff.core.spec.Words;
import dev.cutoff.files.BadInput;
import dev.cutoff.files.Corrections;
import dev.cutoff.files.InputFile;
import dev.cutoff.files.Problem;
import dev.cutoff.files.ReadOptions;
import dev.cutoff.files.internal.PastedPeople;
import dev.cutoff.files.read.Background;
import dev.cutoff.files.read.MarketReader;
import dev.cutoff.files.read.ReadMarket;
import dev.cutoff.files.read.Reading;
import dev.cutoff.files.sheet.Workbook;
import dev.cutoff.intake.console.page.Form;
import dev.cutoff.wire.Errors;
import dev.cutoff.wire.internal.MergeBase;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;

/** The files of a form, and how it says to read them. */
record Upload(List<InputFile> files, ReadOptions options, boolean merges, boolean overwrites) {
  /** A market takes about this many times the memory that its text does. */
  private static final int MEMORY_PER_BYTE = 8;

  private static final int MOST_BYTES = 64 << 20;
  private static final int MOST_FILES = 200;

  /** The room is the memory that reading may take. A small heap lowers the limits. */
  static Upload in(Form form, boolean hasMoney, long room) {
    List<InputFile> files =
        new ArrayList<>(form.has("carried") ? unpack(form.text("carried")) : form.files());
    if (form.has("pasted")) {
      files.add(pasted(form, hasMoney));
    }
    if (files.isEmpty()) {
      throw Errors.invalid("files", "There is nothing to read. Choose files, or paste a list.");
    }
    return new Upload(
        files,
        new ReadOptions(
            form.choice("cells", ReadOptions.Cells.class).orElse(null),
            form.choice("decimal", ReadOptions.DecimalMark.class).orElse(null),
            encoding(form),
            new ReadOptions.Limits(
                Math.min(32L << 20, room / 4),
                Math.min(16L << 20, room / 4),
                Math.min(64L << 20, room / 2),
                2_000_000),
            corrections(form),
            false,
            form.has("capacity") ? Integer.valueOf(form.whole("capacity")) : null,
            List.of()),
        !form.has("replace"),
        form.has("overwrite"));
  }

  private static InputFile pasted(Form form, boolean hasMoney) {
    try {
      return PastedPeople.asFile(
          form.choice("of", Table.class).orElse(Table.APPLICANTS), form.text("pasted"), hasMoney);
    } catch (BadInput unreadable) {
      throw Errors.invalid(
          "pasted", unreadable.problems().stream().map(Problem::message).collect(joining(" ")));
    }
  }

  /** Exports with the same columns may correct each other. A pasted list is a source of its own. */
  String source(Reading reading) {
    return overwrites
        ? ""
        : files.stream()
            .filter(PastedPeople::isPasted)
            .findFirst()
            .map(pasted -> Hashing.crc32().hashBytes(pasted.head(MOST_BYTES)).toString())
            .orElseGet(reading::fingerprint);
  }

  /** The memory that reading may take. A workbook's size says nothing of what it unpacks to. */
  long footprint() {
    return files.stream()
        .mapToLong(
            file ->
                Workbook.isWorkbook(file)
                    ? options.limits().unpackedBytes()
                    : MEMORY_PER_BYTE * file.size())
        .sum();
  }

  /** Or throws {@link BadInput}. */
  ReadMarket readOver(MergeBase current) {
    return merges
        ? MarketReader.readInto(current.spec(), background(current), files, options)
        : MarketReader.read(files, options);
  }

  private static Background background(MergeBase current) {
    return new Background(current.formerNames(), current.hasMoney());
  }

  Reading reading(MergeBase current) {
    try {
      return merges
          ? MarketReader.reading(current.spec(), background(current), files, options)
          : MarketReader.reading(files, options);
    } catch (BadInput unlisted) {
      return Reading.NONE;
    }
  }

  private static Corrections corrections(Form form) {
    try {
      return new Corrections(
          form.texts("table").stream()
              .filter(text -> !text.isEmpty())
              .map(Corrections.OfTable::parse)
              .toList(),
          form.texts("column").stream()
              .filter(text -> !text.isEmpty())
              .map(Corrections.OfColumn::parse)
              .toList());
    } catch (IllegalArgumentException unknown) {
      throw Errors.invalid("column", String.valueOf(unknown.getMessage()));
    }
  }

  private static @Nullable Charset encoding(Form form) {
    try {
      return form.has("encoding") ? Charset.forName(form.text("encoding")) : null;
    } catch (IllegalArgumentException unknown) {
      throw Errors.invalid(
          "encoding",
          Words.quote(form.text("encoding"))
              + " is no code page. Use a name such as windows-1251.");
    }
  }

  String pack() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (int index = 0; index < files.size(); index++) {
        // Two files may have one name.
        zip.putNextEntry(new ZipEntry(index + "/" + files.get(index).name()));
        zip.write(files.get(index).head(MOST_BYTES));
      }
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return Base64.getEncoder().encodeToString(bytes.toByteArray());
  }

  private static List<InputFile> unpack(String packed) {
    List<InputFile> files = new ArrayList<>();
    try (ZipInputStream zip =
        new ZipInputStream(new ByteArrayInputStream(Base64.getDecoder().decode(packed)))) {
      int room = MOST_BYTES;
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        byte[] bytes = zip.readNBytes(room + 1);
        room -= bytes.length;
        if (room < 0 || files.size() == MOST_FILES) {
          throw Errors.invalid(
              "files",
              "The console takes up to "
                  + MOST_FILES
                  + " files and 64 MB at once. Send more with bin/cutoff import.");
        }
        files.add(InputFile.of(entry.getName().substring(entry.getName().indexOf('/') + 1), bytes));
      }
      return files;
    } catch (IOException | IllegalArgumentException damaged) {
      throw Errors.invalid("files", "The files did not arrive whole. Upload them again.");
    }
  }
}
