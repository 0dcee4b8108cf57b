package dev.cutoff.files.sheet;

import dev.cutoff.core.halt.internal.Halt;
import dev.cutoff.files.InputFile;
import dev.cutoff.files.ReadOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.poi.ss.util.CellRangeAddress;

/**
 * The sheets of an .xlsx file. Each is gone through once, to count what it comes to, and then
 * parsed anew whenever it is read. The streaming libraries build a cell for every column up to the
 * last formatted one, and do not tell a formula without its value.
 */
final class Xlsx {
  private final InputFile file;
  private final Archive archive;
  private final Expansion expansion;
  private final XlsxCells cells;
  private final Map<String, String> partsById = new HashMap<>();
  private final Map<String, String> partsByKind = new HashMap<>();

  private Xlsx(InputFile file, Archive archive, ReadOptions.Limits limits) {
    this.file = file;
    this.archive = archive;
    expansion = new Expansion(file, limits);
    cells = new XlsxCells(expansion);
  }

  static Map<String, Sheet> open(InputFile file, Archive archive, ReadOptions.Limits limits)
      throws IOException, XMLStreamException {
    return new Xlsx(file, archive, limits).sheets();
  }

  private Map<String, Sheet> sheets() throws IOException, XMLStreamException {
    String index =
        archive.parts().stream()
            .filter(part -> part.matches("(?i)(.*/)?_rels/workbook[^/]*\\.xml\\.rels"))
            .findFirst()
            .orElseThrow(() -> Workbook.unreadable(file.name()));
    archive.read(index, xml -> noteLink(xml, index.substring(0, index.lastIndexOf("_rels/"))));
    Map<String, Page> pages = new LinkedHashMap<>();
    archive.read(
        index.replace("_rels/", "").replace(".rels", ""),
        xml -> {
          cells.noteSetting(xml);
          if (xml.getLocalName().equals("sheet")) {
            String title = Archive.attribute(xml, "name");
            pages.put(
                title,
                new Page(
                    Workbook.place(file, title),
                    Archive.attribute(xml, "state").matches("hidden|veryHidden"),
                    partsById.getOrDefault(Archive.attribute(xml, "id"), ""),
                    archive,
                    cells));
          }
        });
    for (String kind : List.of("styles", "sharedStrings")) {
      String part = partsByKind.getOrDefault(kind, "");
      if (archive.has(part)) {
        archive.read(part, kind.equals("styles") ? cells::noteStyle : cells::noteText);
      }
    }
    Map<String, Sheet> sheets = new LinkedHashMap<>();
    for (Map.Entry<String, Page> page : pages.entrySet()) {
      sheets.put(page.getKey(), MergedSheet.of(page.getValue(), survey(page.getValue())));
    }
    return sheets;
  }

  private void noteLink(XMLStreamReader xml, String folder) {
    String target = Archive.attribute(xml, "Target");
    String part =
        archive.partCalled(target.startsWith("/") ? target.substring(1) : folder + target);
    String type = Archive.attribute(xml, "Type");
    partsById.put(Archive.attribute(xml, "Id"), part);
    partsByKind.put(type.substring(type.lastIndexOf('/') + 1), part);
  }

  /** Counts a sheet's cells, and returns its merges. */
  private List<Merge> survey(Page page) throws IOException, XMLStreamException {
    List<Merge> merges = new ArrayList<>();
    int[] rows = {0};
    archive.read(
        page.part,
        xml -> {
          if (xml.getLocalName().equals("row")) {
            rows[0]++;
            Halt.check();
            expansion.checkRows(page.name, rows[0]);
            expansion.add(
                cells.row(xml, page.name, numberOf(xml, rows[0])), Expansion.PASSING_CELL, 1);
          } else if (xml.getLocalName().equals("mergeCell")) {
            expansion.add(2L * Expansion.HELD_CELL);
            merges.add(Merge.of(CellRangeAddress.valueOf(Archive.attribute(xml, "ref"))));
          }
        });
    return merges;
  }

  private static int numberOf(XMLStreamReader row, int otherwise) {
    String stated = Archive.attribute(row, "r");
    return stated.isEmpty() ? otherwise : Integer.parseInt(stated);
  }

  private record Page(String name, boolean isHidden, String part, Archive archive, XlsxCells cells)
      implements Sheet {
    @Override
    public void read(Predicate<Row> visitor) {
      int[] number = {0};
      try {
        archive.readWhile(
            part,
            xml -> {
              if (!xml.getLocalName().equals("row")) {
                return true;
              }
              number[0] = numberOf(xml, number[0] + 1);
              Halt.check();
              return visitor.test(Value.row(number[0], cells.row(xml, name, number[0])));
            });
      } catch (IOException | XMLStreamException damaged) {
        throw Workbook.unreadable(name);
      }
    }
  }
}
