package dev.cutoff.round.view;

import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import com.google.common.base.Suppliers;
import com.google.protobuf.ByteString;
import com.google.rpc.Code;
import dev.cutoff.cache.v1.RunRecord;
import dev.cutoff.core.collect.IdIndex;
import dev.cutoff.core.funding.Books;
import dev.cutoff.core.funding.JournalLine;
import dev.cutoff.core.market.Frozen;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.outcome.Comparison;
import dev.cutoff.core.outcome.Group;
import dev.cutoff.core.outcome.Outcome;
import dev.cutoff.core.outcome.Placement;
import dev.cutoff.core.outcome.Standings;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.Person;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.Words;
import dev.cutoff.round.Refusal;
import dev.cutoff.round.fold.RoundState;
import dev.cutoff.v1.Answer;
import dev.cutoff.v1.Assignment;
import dev.cutoff.v1.Bottleneck;
import dev.cutoff.v1.Cutoff;
import dev.cutoff.v1.Payment;
import dev.cutoff.v1.Run;
import dev.cutoff.wire.OutcomeMessages;
import dev.cutoff.wire.ReasonMessages;
import dev.cutoff.wire.RunMessages;
import dev.cutoff.wire.RunName;
import dev.cutoff.wire.StoredResults;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** A succeeded run's stored results, with what is derived from them worked out on first use. */
public final class Solved {
  private final RunName name;
  private final Run run;
  private final Outcome outcome;
  private final Set<String> withdrawn;
  private final Answer silence;
  private final Map<String, String> silent;
  private final Supplier<Standings> standings;
  private final MarketSpec spec;
  private final Supplier<List<JournalLine>> journal;
  private final Supplier<Books> books;
  private final Supplier<IdIndex> applicants;
  private final Supplier<IdIndex> projects;
  private final Supplier<List<dev.cutoff.core.outcome.Bottleneck>> bottlenecks;

  private Solved(RunName name, Run run, Outcome outcome, RunInput input, Answer silence) {
    this.silence = silence;
    spec = input.spec().withoutProse();
    journal = Suppliers.memoize(outcome::journal);
    books =
        Suppliers.memoize(
            () -> new Books(outcome.stated().lists().drawn().constraints(), journal.get()));
    withdrawn = input.lists().standIns();
    silent = input.silent().stream().collect(toMap(Standing::applicant, Standing::told));
    this.name = name;
    this.run = run;
    this.outcome = outcome;
    standings = Suppliers.memoize(() -> new Standings(outcome.allocation()));
    bottlenecks = Suppliers.memoize(() -> dev.cutoff.core.outcome.Bottleneck.of(standings.get()));
    projects =
        Suppliers.memoize(
            () -> IdIndex.of(outcome.market().constraints().projects(), ProjectSpec::id));
    applicants = Suppliers.memoize(() -> IdIndex.of(outcome.market().applicants(), Person::id));
  }

  /** The stated market is derived again, since the stored one lacks scores and refusals. */
  static Solved decode(RunName name, RoundState state, RunRecord record, RunInput input) {
    Run run = record.getRun();
    ByteString funding = state.result(record.getFunding());
    return new Solved(
        name,
        run,
        OutcomeMessages.outcome(
                run,
                Frozen.of(input.spec(), RunMessages.decode(run.getOptions()).freeze()).stated(),
                StoredResults.market(state.result(record.getMarket())),
                StoredResults.matching(state.result(record.getMatching())),
                StoredResults.payments(funding))
            .withJournal(StoredResults.journal(funding)),
        input,
        record.getSilence());
  }

  /** What the run made of those who had not answered by the deadline, if there were any. */
  public Optional<String> silenceInWords() {
    return Optional.of(
            "This run takes the silence of "
                + Words.count(silent.size(), "applicant")
                + " to mean: "
                + OfferBook.meaning(silence)
                + ".")
        .filter(words -> !silent.isEmpty());
  }

  /** By applicant, the offers that the run took silence to have answered. */
  Map<String, String> silent() {
    return silent;
  }

  /** The projects that it has only so that people's choices keep their numbers. */
  Set<String> withdrawn() {
    return withdrawn;
  }

  /** The applicant's number in the run's market, or {@link Market#NONE}. */
  public int find(String applicant) {
    return applicants.get().find(applicant);
  }

  boolean hasProject(String project) {
    return projects.get().find(project) >= 0;
  }

  /** Which of their stated choices a project is, from 1; 0 if none of them. */
  int choiceOf(int applicant, String project) {
    return outcome.stated().choice(applicant, projects.get().find(project));
  }

  /** Whether the project is one that they listed below the declined one, or is that. */
  boolean givesUp(int applicant, String declined, String project) {
    return project.equals(declined)
        || (choiceOf(applicant, declined) > 0
            && choiceOf(applicant, project) > choiceOf(applicant, declined));
  }

  public Run run() {
    return run;
  }

  public Outcome outcome() {
    return outcome;
  }

  /** The market as it was given to the run, with every attribute. */
  public MarketSpec spec() {
    return spec;
  }

  public List<JournalLine> journal() {
    return journal.get();
  }

  public Books books() {
    return books.get();
  }

  /** How the applicants fared by their values in a column. */
  public List<Group> groups(String column) {
    Group.fault(spec.applicants(), column)
        .ifPresent(
            fault -> {
              throw Refusal.invalid("column", fault);
            });
    return Group.of(outcome.allocation(), spec.applicants(), column);
  }

  public Standings standings() {
    return standings.get();
  }

  /** The applicant's number in the run's market. */
  public int applicant(String id) {
    int applicant = applicants.get().find(id);
    if (applicant < 0) {
      throw new Refusal(
          Code.NOT_FOUND, "Run " + name.number() + " has no applicant " + Words.quote(id) + ".");
    }
    return applicant;
  }

  /** What people call a project of this run. */
  public String title(String project) {
    return outcome.market().constraints().projects().get(projects.get().find(project)).label();
  }

  public List<dev.cutoff.core.outcome.Bottleneck> bottlenecks() {
    return bottlenecks.get();
  }

  public Person person(String id) {
    return outcome.market().applicants().get(applicant(id));
  }

  Assignment assignment(int applicant) {
    return OutcomeMessages.encode(name, Placement.of(outcome.allocation(), applicant));
  }

  public Cutoff cutoff(int project) {
    return OutcomeMessages.encode(standings(), project);
  }

  Payment payment(int index) {
    return OutcomeMessages.encode(outcome.market().constraints(), outcome.payments().get(index));
  }

  public RunName name() {
    return name;
  }

  public Comparison comparedWith(Solved later) {
    return Comparison.of(outcome.allocation(), later.outcome.allocation());
  }

  public int bottleneckCount() {
    return bottlenecks.get().size();
  }

  public Bottleneck bottleneck(int index) {
    return ReasonMessages.encode(bottlenecks.get().get(index));
  }

  /** The applicants placed on a supervisor's projects. */
  public int[] applicantsOf(String supervisor) {
    Market market = outcome.market();
    Set<Integer> own =
        IntStream.range(0, market.projectCount())
            .filter(
                project ->
                    market.constraints().projects().get(project).supervisors().stream()
                        .anyMatch(member -> member.id().equals(supervisor)))
            .boxed()
            .collect(toSet());
    return IntStream.range(0, market.applicantCount())
        .filter(applicant -> own.contains(outcome.matching().projectOf(applicant)))
        .toArray();
  }

  /** The indices of a supervisor's payments. */
  public int[] paymentsOf(String supervisor) {
    return IntStream.range(0, outcome.payments().size())
        .filter(
            index ->
                outcome
                    .market()
                    .constraints()
                    .supervisorId(outcome.payments().get(index).supervisor())
                    .equals(supervisor))
        .toArray();
  }
}
