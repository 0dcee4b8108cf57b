package dev.cutoff.platform;

import com.google.common.base.CharMatcher;
import com.google.common.collect.Maps;
import dev.cutoff.core.spec.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** A service's configuration: the environment variables that start with {@code CUTOFF_}. */
public final class Settings {
  private static final String PREFIX = "CUTOFF_";

  private final Map<String, String> variables;

  public Settings(Map<String, String> variables) {
    this.variables = Map.copyOf(variables);
  }

  /** The same settings with one more, named without its prefix. */
  public Settings with(String name, Object value) {
    Map<String, String> more = new HashMap<>(variables);
    more.put(PREFIX + name, value.toString());
    return new Settings(more);
  }

  public Optional<String> find(String name) {
    return Optional.ofNullable(variables.get(PREFIX + name)).filter(value -> !value.isBlank());
  }

  /** Another program's own variables that are not blank, by their whole names. */
  Map<String, String> startingWith(String prefix) {
    return Maps.filterEntries(
        variables, each -> each.getKey().startsWith(prefix) && !each.getValue().isBlank());
  }

  public String require(String name, String meaning) {
    return find(name)
        .orElseThrow(() -> new SetupException("Set " + PREFIX + name + " to " + meaning + "."));
  }

  /** The address that the service's servers listen on. */
  public String host() {
    return find("HOST").orElse("0.0.0.0");
  }

  public int number(String name, int fallback) {
    String text = find(name).orElse(Integer.toString(fallback)).strip();
    if (!text.matches("[0-9]{1,9}")) {
      throw new SetupException(
          PREFIX + name + " is " + Words.quote(text) + ". Set it to a whole number.");
    }
    return Integer.parseInt(text);
  }

  /** The text of the file that a setting names. */
  public Optional<String> fileText(String name) {
    return find(name)
        .map(
            path -> {
              try {
                return Files.readString(Path.of(path));
              } catch (IOException unreadable) {
                throw new SetupException(
                    PREFIX
                        + name
                        + " names "
                        + Words.quote(path)
                        + ", which cannot be read. Check the path and its permissions.");
              }
            });
  }

  /** Where people reach the console, without a slash at its end. */
  public Optional<String> publicUrl() {
    Optional<String> url = find("PUBLIC_URL").map(CharMatcher.anyOf("/ ")::trimTrailingFrom);
    if (url.isPresent() && !url.get().matches("(?i)https?://[\\w.:\\[\\]-]+(/[\\w~][\\w.~-]*)*")) {
      throw new SetupException(
          PREFIX
              + "PUBLIC_URL is "
              + Words.quote(url.get())
              + ". Set it to an address such as https://cutoff.uni.example or"
              + " https://uni.example/cutoff.");
    }
    return url;
  }
}
