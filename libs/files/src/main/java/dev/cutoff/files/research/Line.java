package dev.cutoff.files.research;

import dev.cutoff.core.remark.Remark;
import dev.cutoff.core.spec.Words;
import dev.cutoff.files.BadInput;
import dev.cutoff.files.InputFile;
import dev.cutoff.files.ReadOptions;
import dev.cutoff.files.sheet.Encodings;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.ArrayList;
import java.util.List;

/** A line of a text file that is not blank. */
record Line(String file, int number, String text) {
  static final int LARGEST = 999_999_999;

  static List<Line> allOf(InputFile file, ReadOptions options) {
    List<Line> lines = new ArrayList<>();
    try (BufferedReader text =
        new BufferedReader(
            new InputStreamReader(file.content().open(), Encodings.detect(file, options)))) {
      int number = 1;
      for (String line = text.readLine(); line != null; line = text.readLine(), number++) {
        String content = line.replace("\ufeff", "").strip();
        if (!content.isEmpty()) {
          lines.add(new Line(file.name(), number, content));
        }
      }
    } catch (IOException failure) {
      throw BadInput.of(file.name(), "read", failure);
    }
    if (lines.isEmpty()) {
      throw new BadInput(file.name(), "It is empty. Choose the file that holds the market.");
    }
    return lines;
  }

  String place() {
    return file + ", line " + number;
  }

  BadInput fault(Object... message) {
    return new BadInput(place(), 0, Remark.of(message));
  }

  int whole(String word, String meaning) {
    if (!word.strip().matches("\\d{1,9}")) {
      throw fault(
          (word.isBlank() ? "Nothing" : Words.quote(word.strip()))
              + " stands where "
              + meaning
              + " belongs. Write a whole number from 0 to "
              + LARGEST
              + ".");
    }
    return Integer.parseInt(word.strip());
  }

  /** A number that names someone, without leading zeros. */
  String id(String word, String kind) {
    return Integer.toString(whole(word, "the number of the " + kind));
  }
}
