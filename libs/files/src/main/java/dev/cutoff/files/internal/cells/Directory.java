package dev.cutoff.files.internal.cells;

import dev.cutoff.core.collect.IdIndex;
import dev.cutoff.core.collect.IntList;
import dev.cutoff.core.remark.Remark;
import dev.cutoff.core.remark.Remedy.Setting;
import dev.cutoff.core.spec.Ids;
import dev.cutoff.core.spec.Suggestions;
import dev.cutoff.core.spec.Table;
import dev.cutoff.core.spec.Words;
import dev.cutoff.files.Role;
import dev.cutoff.files.internal.Offer;
import dev.cutoff.files.internal.Vocabulary;
import dev.cutoff.files.sheet.Row;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The ids of one table, and the ways in which other tables may refer to them. */
public final class Directory {
  static final int AMBIGUOUS = -2;
  private static final int MOST_LABELS = 10_000;
  private static final int LONGEST_LABEL = 1_000;
  private static final int MOST_TRUSTED = 2_000_000;

  private final Table table;
  private final IdIndex ids = new IdIndex(64);

  /** The keys that differ from their ids, and for each the number of its entry. */
  private final IdIndex keys = new IdIndex(64);

  private final IntList keyed = new IntList();

  private final IntList rows = new IntList();
  private final Map<String, Integer> aliases = new HashMap<>();
  private final List<String> spelledAliases = new ArrayList<>();
  private final Suggestions suggestions = new Suggestions();
  private final Map<String, Integer> labels = new HashMap<>();
  private final Map<Integer, String> titles = new HashMap<>();

  /** By name, title or address, the entries that were there before the files. */
  private final Map<String, Integer> present = new HashMap<>();

  /** The same by what they were called before, which counts only if nothing else does. */
  private final Map<String, Integer> former = new HashMap<>();

  private final Map<Integer, List<String>> formerNames = new HashMap<>();

  /** The entries of a class list that ids in the answers stand for. */
  private final Map<String, Integer> joined = new HashMap<>();

  private int presentCount;

  /** Nothing much longer than the longest id or title can stand for an entry. */
  private int longest;

  private boolean complete = true;
  private boolean trusting;

  public Directory(Table table) {
    this.table = table;
  }

  /** One that takes any cell for a new entry's id, for a table that has not been read yet. */
  public static Directory trusting(Table table) {
    Directory directory = new Directory(table);
    directory.trusting = true;
    return directory;
  }

  /** Whether the text is one of the ways people write that there is nothing here. */
  public static boolean meansNothing(String text) {
    return text.isEmpty()
        || (!Character.isDigit(text.charAt(0)) && Vocabulary.isCell("word.nothing", text));
  }

  public Table table() {
    return table;
  }

  public int size() {
    return ids.size();
  }

  public String id(int number) {
    return ids.id(number);
  }

  /** The ids so far, by number. */
  public List<String> ids() {
    return List.copyOf(ids.ids());
  }

  /** The row that defines an entry; 0 for a present one that the files do not define. */
  public int row(int number) {
    return rows.get(number);
  }

  /** Its table could not be read, so an unknown id proves nothing. */
  public void markIncomplete() {
    complete = false;
  }

  /** Numbers the id in a cell; or notes a fault and returns -1. */
  public int define(Body body, Row row, int column) {
    return define(row.id(column), body, row, column);
  }

  /** The same for an id that is made of more than the cell. */
  public int define(String id, Body body, Row row, int column) {
    String key = Ids.key(id);
    if (key.isEmpty()) {
      body.fault(
          row, column, "The " + table.singular() + " has no id. Fill it in, or remove the row.");
      return -1;
    }
    int earlier = standsFor(id, body, row);
    if (earlier == AMBIGUOUS) {
      body.fault(
          row,
          column,
          Words.quote(id) + " could be more than one " + table.singular() + ". Use its id.");
      return -1;
    }
    if (earlier >= 0 && !isDefined(earlier)) {
      claim(earlier, id, body, row, column);
      return earlier;
    }
    if (earlier >= 0) {
      body.fault(
          row,
          column,
          Remark.of(
              "The "
                  + table.singular()
                  + " "
                  + Words.quote(id)
                  + " is in row "
                  + rows.get(earlier)
                  + " too. Remove one row, or give each its own id.",
              Offer.of(
                  "If the ids are in another column, use %s.",
                  Setting.COLUMN.to(table.singular()).of(table, ""))));
      return -1;
    }
    if (row.raw(column).endsWith(".0") && !id.endsWith(".0")) {
      body.notice(
          "point",
          row,
          column,
          Words.quote(row.raw(column)) + " is read as " + Words.quote(id) + ".");
    }
    warnOfSharedAddress(id, body, row);
    return add(id, row.number());
  }

  /** The entry that a row of its own table with this id is about; negative for a new one. */
  public int standsFor(String id, Body body, Row row) {
    int byId = findId(id);
    if (byId >= 0 || presentCount == 0) {
      return byId;
    }
    Header header = body.header;
    // A workbook's ids were once read without the zeros that their format shows.
    int linked =
        joined.getOrDefault(Ids.key(id), row.isTyped() ? findId(Numerals.unpadded(id)) : -1);
    if (linked >= 0 && linked < presentCount) {
      return linked;
    }
    // Beside a column of names or titles, an id is no name.
    if (id.contains("@") || !(header.has(Role.NAME) || header.has(Role.TITLE))) {
      Integer named = present.get(Ids.key(id));
      if (named == null) {
        named = former.get(Ids.key(id));
      }
      if (named != null) {
        return named;
      }
    }
    // Someone who came in through a form has their address as their id.
    String address = row.text(header.column(Role.EMAIL));
    int byAddress = address.contains("@") ? findId(address) : -1;
    return byAddress < presentCount ? byAddress : -1;
  }

  /** Whether the files have a row for it. */
  public boolean isDefined(int number) {
    return number >= presentCount || rows.get(number) > 0;
  }

  private void claim(int number, String id, Body body, Row row, int column) {
    rows.set(number, row.number());
    if (findId(id) < 0 && !joined.containsKey(Ids.key(id))) {
      alias(id, number);
      String said =
          Words.quote(id)
              + " is read as the present "
              + table.singular()
              + " "
              + Words.quote(id(number));
      if (id.contains("@")
          || id(number).contains("@")
          || table == Table.PROJECTS
          || findId(Numerals.unpadded(id)) == number) {
        body.notice("present", row, column, said + ".");
      } else {
        body.warn(
            "present",
            row.number(),
            column,
            said
                + (present.containsKey(Ids.key(id)) ? ", who has" : ", who had")
                + " that name. If it is someone else, give them an id.");
      }
    }
  }

  private void warnOfSharedAddress(String id, Body body, Row row) {
    int column = presentCount == 0 ? -1 : body.header.column(Role.EMAIL);
    int other =
        row.text(column).contains("@") ? present.getOrDefault(Ids.key(row.text(column)), -1) : -1;
    if (other >= 0) {
      body.warnOfState(
          "address",
          row.number(),
          column,
          Words.quote(id)
              + " is added as a new "
              + table.singular()
              + ", though "
              + Words.quote(id(other))
              + " has this address. If they are one person, use that id.");
    }
  }

  /** Numbers an entry that was there before the files. These come first. */
  public int addPresent(String id, String name, String address) {
    int number = add(id, 0);
    presentCount++;
    for (String text : List.of(name, address)) {
      alias(text, number);
      if (!text.isEmpty()) {
        enter(present, text, number);
      }
    }
    return number;
  }

  /** Makes all entries so far present ones, which the rows of a second table may be about. */
  public void beginSecondTable() {
    presentCount = size();
    present.putAll(aliases);
    IntStream.range(0, size()).forEach(number -> rows.set(number, 0));
  }

  /** Says which entry the row with this id in a second table is about. */
  public void join(String id, int number) {
    joined.put(Ids.key(id), number);
    alias(id, number);
  }

  /** Lets what a present entry was called before stand for it. */
  public void addFormer(String id, List<String> names) {
    int number = findExact(id);
    if (number >= 0) {
      List<String> given = names.stream().filter(name -> !name.isBlank()).toList();
      formerNames.put(number, given);
      given.stream()
          .flatMap(name -> table == Table.PROJECTS ? asShown(name, number) : Stream.of(name))
          .forEach(name -> enter(former, name, number));
    }
  }

  /** Whether a text that stands for this entry holds what it was called before. */
  public boolean isFormerNameIn(String text, int number) {
    return formerNames.getOrDefault(number, List.of()).stream().anyMatch(name -> holds(text, name));
  }

  static boolean holds(String text, String name) {
    return Vocabulary.spaced(text).contains(Vocabulary.spaced(name).strip());
  }

  private void enter(Map<String, Integer> index, String text, int number) {
    longest = Math.max(longest, text.length());
    index.merge(Ids.key(text), number, (first, second) -> first.equals(second) ? first : AMBIGUOUS);
  }

  /** Numbers an id that is known to be new. */
  public int add(String id, int row) {
    String key = Ids.key(id);
    if (!key.equals(id)) {
      keys.add(key);
      keyed.add(ids.size());
    }
    longest = Math.max(longest, id.length());
    if (id.startsWith("0") && !Numerals.unpadded(id).equals(id)) {
      enter(aliases, Numerals.unpadded(id), ids.size());
    }
    rows.add(row);
    return ids.add(id);
  }

  /** Lets a title, a name or an email stand for an entry, unless another has it too. */
  public void alias(String text, int number) {
    if (!text.isEmpty()) {
      enter(aliases, text, number);
      spelledAliases.add(text);
    }
  }

  /** Lets a title stand for an entry, alone or as forms show it: "P7 - Coral mapping". */
  public void title(String title, int number) {
    titles.put(number, title);
    asShown(title, number).forEach(shown -> alias(shown, number));
  }

  private Stream<String> asShown(String title, int number) {
    return Stream.concat(
        Stream.of(title), Stream.of(" - ", ": ", " ").map(joint -> id(number) + joint + title));
  }

  /** The entry with exactly this id, or -1. */
  public int findExact(String text) {
    return ids.find(text);
  }

  /** The same for the id in a cell. */
  public int findExact(Row row, int column) {
    int number = row.findIn(ids, column);
    return (number < 0 && trusting && size() < MOST_TRUSTED) ? ids.add(row.id(column)) : number;
  }

  /** The entry with this id, however it is spelt; or -1. */
  public int findId(String text) {
    int exact = ids.find(text);
    return exact >= 0 ? exact : findKey(Ids.key(text));
  }

  /** The first entry whose id has this key, or -1. */
  private int findKey(String key) {
    int other = keys.find(key);
    int first = other < 0 ? -1 : keyed.get(other);
    int own = ids.find(key);
    return (own >= 0 && (first < 0 || own < first) && Ids.key(key).equals(key)) ? own : first;
  }

  /** The entry that the text stands for; negative if none, or several. */
  public int find(String text) {
    if (text.length() > 2 * longest + 32) {
      return -1;
    }
    int byId = findId(text);
    if (byId >= 0) {
      return byId;
    }
    String key = Ids.key(text);
    return aliases.getOrDefault(
        key,
        former.getOrDefault(key, key.startsWith("0") ? findExact(Numerals.unpadded(key)) : -1));
  }

  /** The same, or the project in a drop-down's label. Ask only once all entries are defined. */
  public int findLabel(String text) {
    int entry = find(text);
    if (entry != -1 || table != Table.PROJECTS || text.length() > LONGEST_LABEL) {
      return entry;
    }
    Integer known = labels.get(text);
    entry = known != null ? known : Labels.entryIn(text, this::find);
    if (labels.size() < MOST_LABELS) {
      labels.put(text, entry);
    }
    return entry;
  }

  public boolean isComplete() {
    return complete;
  }

  /** Empty if it has none. */
  String titleOf(int number) {
    return titles.getOrDefault(number, "");
  }

  /** Names the nearest id or title, if any is near. */
  public String suggestion(String text, String fallback) {
    String nearestId = suggestions.fix(text, ids.ids(), "");
    if (!nearestId.isEmpty() || aliases.isEmpty()) {
      return nearestId.isEmpty() ? fallback : nearestId;
    }
    return suggestions.fix(text, spelledAliases, fallback);
  }
}
