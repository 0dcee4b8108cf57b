package dev.cutoff.wire.internal;

import static java.util.stream.Collectors.joining;

import dev.cutoff.core.remark.Remark;
import dev.cutoff.core.remark.Remarks;
import dev.cutoff.core.remark.Remedy;
import dev.cutoff.core.spec.Table;
import dev.cutoff.core.spec.Words;
import dev.cutoff.v1.ImportMarketRequest;
import dev.cutoff.v1.RemarkPart;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Remedies travel beside the plain texts that name them, so that a reader may ignore them. */
public final class RemarkMessages {
  private RemarkMessages() {}

  /** Those of the lines that have remedies. */
  public static List<dev.cutoff.v1.Remark> encode(List<? extends CharSequence> lines) {
    return Remarks.of(lines).all().stream()
        .filter(remark -> !remark.remedies().isEmpty())
        .map(RemarkMessages::encode)
        .toList();
  }

  private static dev.cutoff.v1.Remark encode(Remark remark) {
    dev.cutoff.v1.Remark.Builder message = dev.cutoff.v1.Remark.newBuilder();
    String text = remark.toString();
    int start = 0;
    for (Object part : remark.parts()) {
      RemarkPart.Builder words =
          message
              .addPartsBuilder()
              .setText(text.substring(start, start + part.toString().length()));
      start += words.getText().length();
      if (part instanceof Remedy remedy) {
        words
            .getRemedyBuilder()
            .setSetting(Words.lower(remedy.setting()))
            .addAllValues(remedy.values())
            .setTable(remedy.table() == null ? "" : remedy.table().plural())
            .setSubject(remedy.subject());
      }
    }
    return message.build();
  }

  /** The texts, each with the remedies of the remark that spells it, if any does. */
  public static Remarks decode(List<String> texts, List<dev.cutoff.v1.Remark> remarks) {
    Map<String, Remark> byText = new HashMap<>();
    remarks.forEach(
        remark ->
            byText.put(
                text(remark),
                Remark.of(remark.getPartsList().stream().map(RemarkMessages::decode).toArray())));
    return Remarks.of(
        texts.stream().map(text -> byText.getOrDefault(text, Remark.of(text))).toList());
  }

  public static String text(dev.cutoff.v1.Remark remark) {
    return remark.getPartsList().stream().map(RemarkPart::getText).collect(joining());
  }

  /** A setting of a later release stays as its words. */
  private static Object decode(RemarkPart part) {
    dev.cutoff.v1.Remedy remedy = part.getRemedy();
    Remedy.Setting setting = Words.constant(Remedy.Setting.class, remedy.getSetting()).orElse(null);
    return setting == null
        ? part.getText()
        : new Remedy(
            setting,
            remedy.getValuesList(),
            Words.constant(Table.class, remedy.getTable()).orElse(null),
            remedy.getSubject());
  }

  /** Has an import say how its files were read. */
  public static ImportMarketRequest.Builder told(
      ImportMarketRequest.Builder request, List<String> notices, List<String> warnings) {
    return request
        .addAllNotices(notices)
        .addAllWarnings(warnings)
        .addAllRemarks(encode(Remarks.of(notices).plus(warnings)));
  }
}
