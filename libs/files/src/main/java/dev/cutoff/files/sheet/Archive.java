package dev.cutoff.files.sheet;

import dev.cutoff.core.halt.internal.Halt;
import dev.cutoff.files.InputFile;
import dev.cutoff.files.ReadOptions;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/**
 * The XML parts of a zipped workbook that is known to be small enough once unpacked. It reads from
 * memory, so it needs no closing.
 */
final class Archive {
  /** A parser holds a tag or a text whole, and no real one is nearly so long. */
  private static final int LONGEST_TOKEN = 4 << 20;

  private final ZipFile zip;
  private final List<String> parts = new ArrayList<>();
  private final XMLInputFactory parsers = XMLInputFactory.newFactory();
  private final Set<String> overlong = new HashSet<>();

  private Archive(ZipFile zip) {
    this.zip = zip;
    parsers.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    parsers.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
  }

  /** Counts what really comes out, since the sizes that a zip file states may be false. */
  static Archive open(InputFile file, byte[] bytes, ReadOptions.Limits limits) throws IOException {
    Archive archive = new Archive(ZipFile.builder().setByteArray(bytes).get());
    Expansion unpacked = new Expansion(file, limits);
    byte[] buffer = new byte[1 << 16];
    for (ZipArchiveEntry entry : Collections.list(archive.zip.getEntries())) {
      archive.parts.add(entry.getName());
      try (InputStream content = archive.zip.getInputStream(entry)) {
        int token = 0;
        for (int length = 0; length >= 0; length = content.read(buffer)) {
          Halt.check();
          unpacked.add(length);
          for (int index = 0; index < length; index++) {
            token = buffer[index] == '<' ? 0 : token + 1;
          }
          if (token > LONGEST_TOKEN) {
            archive.overlong.add(entry.getName());
          }
        }
      }
    }
    return archive;
  }

  List<String> parts() {
    return parts;
  }

  /** Programs differ on the case of a part's name. */
  String partCalled(String name) {
    return has(name)
        ? name
        : parts.stream().filter(name::equalsIgnoreCase).findFirst().orElse(name);
  }

  boolean has(String part) {
    return zip.getEntry(part) != null;
  }

  /** Visits each start tag of a part. The visitor may read on past it. */
  void read(String part, Tags visitor) throws IOException, XMLStreamException {
    readWhile(
        part,
        xml -> {
          visitor.visit(xml);
          return true;
        });
  }

  /** The same, until the visitor returns false. */
  void readWhile(String part, SomeTags visitor) throws IOException, XMLStreamException {
    if (overlong.contains(part)) {
      throw new XMLStreamException("a tag or a text is too long");
    }
    try (InputStream content = zip.getInputStream(zip.getEntry(part))) {
      XMLStreamReader xml = parsers.createXMLStreamReader(content);
      boolean more = true;
      while (more && xml.hasNext()) {
        more = xml.next() != XMLStreamReader.START_ELEMENT || visitor.visit(xml);
      }
    }
  }

  /** The value of the tag's attribute in any namespace, or "". */
  static String attribute(XMLStreamReader xml, String name) {
    for (int index = 0; index < xml.getAttributeCount(); index++) {
      if (xml.getAttributeLocalName(index).equals(name)) {
        return xml.getAttributeValue(index);
      }
    }
    return "";
  }

  /** Moves to the next tag, and says whether it is a start. */
  static boolean nextChild(XMLStreamReader xml) throws XMLStreamException {
    do {
      xml.next();
    } while (!xml.isStartElement() && !xml.isEndElement());
    return xml.isStartElement();
  }

  static void skip(XMLStreamReader xml) throws XMLStreamException {
    for (int depth = 1; depth > 0; ) {
      depth += nextChild(xml) ? 1 : -1;
    }
  }

  @FunctionalInterface
  interface Tags {
    void visit(XMLStreamReader xml) throws XMLStreamException;
  }

  @FunctionalInterface
  interface SomeTags {
    boolean visit(XMLStreamReader xml) throws XMLStreamException;
  }
}
