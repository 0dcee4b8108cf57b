package dev.cutoff.wire;

import com.google.common.collect.Lists;
import com.google.protobuf.ByteString;
import dev.cutoff.core.collect.IntLists;
import dev.cutoff.core.collect.Tiers;
import dev.cutoff.core.funding.Fractions;
import dev.cutoff.core.funding.JournalLine;
import dev.cutoff.core.funding.Payment;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.market.TiedMarket;
import dev.cutoff.core.spec.Extras;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.Person;
import dev.cutoff.events.v1.StoredFunding;
import dev.cutoff.events.v1.StoredLists;
import dev.cutoff.events.v1.StoredMarket;
import dev.cutoff.events.v1.StoredMatching;
import dev.cutoff.events.v1.StoredPayment;
import dev.cutoff.events.v1.StoredPerson;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/** The stored form of a run's market, matching and funding. */
public final class StoredResults {
  private StoredResults() {}

  /** The drawn market, with its ties marked. */
  public static StoredMarket encode(TiedMarket market) {
    StoredMarket.Builder stored = encode(market.drawn()).toBuilder();
    stored
        .getChoicesBuilder()
        .setTied(ByteString.copyFrom(market.choices().tiedSlots().toByteArray()));
    stored
        .getRankingsBuilder()
        .setTied(ByteString.copyFrom(market.rankings().tiedSlots().toByteArray()));
    return stored.build();
  }

  public static StoredMarket encode(Market market) {
    StoredMarket.Builder stored =
        StoredMarket.newBuilder()
            .setConstraints(MarketEncoder.withUnits(market.constraints()))
            .setChoices(encode(market.choices()))
            .setRankings(encode(market.rankings()));
    MarketSpec rules = market.constraints().toSpec();
    if (!rules.applicants().isEmpty() || !rules.extras().equals(Extras.NONE)) {
      stored.setRules(
          MarketEncoder.whole(
              MarketSpec.EMPTY.withApplicants(rules.applicants()).withExtras(rules.extras())));
    }
    market
        .applicants()
        .forEach(
            person ->
                stored.addApplicants(
                    StoredPerson.newBuilder()
                        .setId(person.id())
                        .setDisplayName(person.name())
                        .setEmail(person.email())));
    return stored.build();
  }

  public static Market market(ByteString bytes) {
    return tiedMarket(bytes).drawn();
  }

  public static TiedMarket tiedMarket(ByteString bytes) {
    StoredMarket stored = Protos.parse(StoredMarket.parser(), bytes);
    List<Person> people =
        stored.getApplicantsList().stream()
            .map(person -> new Person(person.getId(), person.getDisplayName(), person.getEmail()))
            .toList();
    return new TiedMarket(
        people,
        MarketDecoder.of(stored.getConstraints(), stored.getRules()).constraints(),
        tiers(stored.getChoices()),
        tiers(stored.getRankings()));
  }

  public static StoredMatching encode(Matching matching) {
    StoredMatching.Builder stored = StoredMatching.newBuilder();
    Arrays.stream(matching.toArray()).forEach(stored::addProjects);
    return stored.build();
  }

  public static Matching matching(ByteString bytes) {
    StoredMatching stored = Protos.parse(StoredMatching.parser(), bytes);
    return new Matching(
        IntStream.range(0, stored.getProjectsCount()).map(stored::getProjects).toArray());
  }

  public static StoredFunding encode(List<Payment> payments) {
    StoredFunding.Builder stored = StoredFunding.newBuilder();
    for (Payment payment : payments) {
      stored.addPayments(
          StoredPayment.newBuilder()
              .setSupervisor(payment.supervisor())
              .setProject(payment.project())
              .setAmount(payment.amount().toPlainString())
              .setExact(Fractions.format(payment.exact()))
              .setTarget(Fractions.format(payment.target())));
    }
    return stored.build();
  }

  /** The journal that was stored with the payments; empty where they give it. */
  public static List<JournalLine> journal(ByteString bytes) {
    return Protos.parse(StoredFunding.parser(), bytes).getJournalList().stream()
        .map(MoneyMessages::decode)
        .toList();
  }

  public static StoredFunding encode(List<Payment> payments, List<JournalLine> journal) {
    return encode(payments).toBuilder()
        .addAllJournal(Lists.transform(journal, MoneyMessages::encode))
        .build();
  }

  public static List<Payment> payments(ByteString bytes) {
    return Protos.parse(StoredFunding.parser(), bytes).getPaymentsList().stream()
        .map(
            stored ->
                new Payment(
                    stored.getSupervisor(),
                    stored.getProject(),
                    new BigDecimal(stored.getAmount()),
                    BigFraction.parse(stored.getExact()),
                    BigFraction.parse(stored.getTarget())))
        .toList();
  }

  private static StoredLists encode(IntLists lists) {
    StoredLists.Builder stored = StoredLists.newBuilder();
    IntStream.range(0, lists.count()).map(lists::size).forEach(stored::addSizes);
    IntStream.range(0, lists.slots()).map(lists::at).forEach(stored::addItems);
    return stored.build();
  }

  private static Tiers tiers(StoredLists stored) {
    IntLists.Builder lists = new IntLists.Builder();
    int slot = 0;
    for (int list = 0; list < stored.getSizesCount(); list++) {
      for (int index = 0; index < stored.getSizes(list); index++) {
        lists.add(stored.getItems(slot++));
      }
      lists.endList();
    }
    return Tiers.of(lists.build(), BitSet.valueOf(stored.getTied().toByteArray()));
  }
}
