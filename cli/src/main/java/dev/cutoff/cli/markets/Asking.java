package dev.cutoff.cli.markets;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.cutoff.cli.command.Subcommand;
import dev.cutoff.core.remark.Remedy;
import dev.cutoff.core.spec.Words;
import dev.cutoff.files.BadInput;
import dev.cutoff.files.ReadOptions;
import dev.cutoff.files.internal.advice.Interview;
import dev.cutoff.files.internal.advice.Question;
import dev.cutoff.files.internal.advice.SavedAnswers;
import dev.cutoff.files.write.Folders;
import dev.cutoff.files.write.OutputFile;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Asks the person at the terminal about what a reading could not settle, and saves the answers. */
final class Asking {
  private final BufferedReader terminal;
  private final Subcommand command;
  private final PrintWriter screen;
  private boolean hasLeft;

  Asking(BufferedReader terminal, Subcommand command) {
    this.terminal = terminal;
    this.command = command;
    screen = command.err();
  }

  void about(Path market, ReadOptions options) {
    Interview interview = new Interview(SavedAnswers.withFilesAt(market), options);
    Path file = SavedAnswers.placeFor(market).toAbsolutePath();
    boolean saved = false;
    for (Optional<Question> next = interview.next();
        next.isPresent();
        next = hasLeft ? Optional.empty() : interview.next()) {
      show(next.get());
      if (settle(next.get(), interview)) {
        // After each, so that Ctrl-C loses none.
        byte[] text = interview.answers().text().getBytes(UTF_8);
        Folders.write(
            requireNonNull(file.getParent()),
            List.of(new OutputFile(String.valueOf(file.getFileName()), bytes -> bytes.write(text))),
            List.of());
        saved = true;
      }
      screen.println();
    }
    if (saved) {
      command.notice(
          "Your answers are in "
              + SavedAnswers.placeFor(market)
              + ". Later commands use them, and so does the console if you upload that file too.");
    }
  }

  private void show(Question question) {
    screen.println(question.problem());
    question.cells().forEach(line -> screen.println("    " + line));
    for (int index = 0; index < question.answers().size(); index++) {
      screen.println("  " + (index + 1) + "  " + question.answers().get(index).words());
    }
  }

  /** False if they pass. A slip is said, and the question stands. */
  private boolean settle(Question question, Interview interview) {
    while (true) {
      String typed =
          ask(
              "Which is it? Type a number"
                  + (question.column() == null ? "" : " or a role")
                  + ", or just Enter to pass: ");
      if (typed.isEmpty()) {
        return false;
      }
      try {
        interview.answer(meant(typed, question));
        return true;
      } catch (IllegalArgumentException slip) {
        screen.println(slip.getMessage());
      }
    }
  }

  private List<Remedy> meant(String typed, Question question) {
    Remedy column = question.column();
    if (column != null && !typed.matches("\\d+")) {
      return List.of(column.setting().to(typed).of(column.table(), column.subject()));
    }
    int number = typed.matches("\\d{1,3}") ? Integer.parseInt(typed) : 0;
    if (number < 1 || number > question.answers().size()) {
      throw new IllegalArgumentException(Words.quote(typed) + " is none of the numbers above.");
    }
    Question.Answer answer = question.answers().get(number - 1);
    return answer.needsNumber()
        ? List.of(answer.remedies().get(0).setting().to(ask("How many places? ")))
        : answer.remedies();
  }

  private String ask(String prompt) {
    screen.print(prompt);
    screen.flush();
    try {
      String line = terminal.readLine();
      hasLeft = line == null;
      return line == null ? "" : line.strip();
    } catch (IOException failure) {
      throw BadInput.of("The terminal", "read", failure);
    }
  }
}
