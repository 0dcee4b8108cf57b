package dev.cutoff.files.report;

import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.internal.Naming;
import dev.cutoff.core.outcome.Outcome;
import dev.cutoff.core.remark.Remarks;
import dev.cutoff.core.remark.Remedy;
import dev.cutoff.core.spec.SupervisorSpec;
import j2html.tags.DomContent;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** People, projects and amounts as the report shows them: names beside ids, and the currency. */
final class Labels {
  private static final String NO_BREAK_SPACE = "\u00a0";

  private final Market market;
  private final String currency;
  private final Function<Remedy, String> wording;
  private final Map<String, String> supervisorNames = new HashMap<>();

  Labels(Outcome outcome, ReportHeading heading, Function<Remedy, String> wording) {
    this.wording = wording;
    market = outcome.stated().lists().drawn();
    Constraints constraints = market.constraints();
    currency = constraints.hasMoney() ? heading.currency() : "";
    for (SupervisorSpec supervisor : constraints.supervisors()) {
      supervisorNames.put(supervisor.id(), supervisor.label());
    }
  }

  List<String> worded(List<? extends CharSequence> lines) {
    return Remarks.of(lines).worded(wording);
  }

  /** Empty if none was given, or if the round has no money. */
  String currency() {
    return currency;
  }

  /** Such as {@code EUR 1,200.00} or {@code £1,200.00}. */
  String amount(BigDecimal amount) {
    boolean isCode =
        !currency.isEmpty() && Character.isLetter(currency.charAt(currency.length() - 1));
    return currency + (isCode ? NO_BREAK_SPACE : "") + Markup.grouped(amount);
  }

  DomContent applicant(int applicant) {
    return Markup.named(market.applicants().get(applicant).name(), market.applicantId(applicant));
  }

  DomContent project(int project) {
    return Markup.named(
        market.constraints().projects().get(project).title(), market.projectId(project));
  }

  DomContent supervisor(String id) {
    return Markup.named(supervisorNames.getOrDefault(id, id), id);
  }

  /** For running text, each as {@code Ada Ng (ng)}. */
  List<String> supervisors(List<String> ids) {
    return Naming.each(ids, this::payer);
  }

  String payer(String id) {
    String name = supervisorNames.getOrDefault(id, id);
    return name.equals(id) ? id : name + " (" + id + ")";
  }

  /** Such as {@code 1,200 places}. */
  static String count(long number, String noun) {
    return Markup.grouped(BigDecimal.valueOf(number)) + " " + noun + (number == 1 ? "" : "s");
  }

  /** A percentage that is never rounded to all or none. */
  static String share(int part, int whole) {
    String rounded = Markup.percent(part, whole);
    if (part > 0 && rounded.equals("0%")) {
      return "under 1%";
    }
    return part < whole && rounded.equals("100%") ? "over 99%" : rounded;
  }
}
