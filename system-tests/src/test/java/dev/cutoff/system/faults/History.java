package dev.cutoff.system.faults;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.cutoff.v1.Answer;
import dev.cutoff.v1.RunState;
import io.grpc.Status;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** All that the clients asked and were told, with the faults and the caches at the end. */
record History(List<Fact> facts) {
  private static final ObjectMapper JSON = new ObjectMapper();

  static History read(Path file) throws IOException {
    try (MappingIterator<Fact> lines = JSON.readerFor(Fact.class).readValues(file.toFile())) {
      return new History(lines.readAll());
    }
  }

  static String line(Fact fact) throws IOException {
    return JSON.writeValueAsString(fact) + "\n";
  }

  <T extends Fact> List<T> all(Class<T> type) {
    return facts.stream().filter(type::isInstance).map(type::cast).toList();
  }

  History plus(List<? extends Fact> more) {
    return new History(Stream.<Fact>concat(facts.stream(), more.stream()).toList());
  }

  /** One line of the history's file. */
  @JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME, property = "fact")
  @JsonSubTypes({
    @JsonSubTypes.Type(Write.class),
    @JsonSubTypes.Type(Read.class),
    @JsonSubTypes.Type(RunSeen.class),
    @JsonSubTypes.Type(Crossing.class),
    @JsonSubTypes.Type(Post.class),
    @JsonSubTypes.Type(Blow.class),
    @JsonSubTypes.Type(Feed.class),
    @JsonSubTypes.Type(Cache.class)
  })
  sealed interface Fact {}

  /** A call, from the start of its first try to the end of its last. */
  sealed interface Call extends Fact {
    int round();

    Span span();
  }

  /** In nanoseconds, on the one clock that all clients share. */
  record Span(long begin, long end) {
    boolean precedes(Span other) {
      return end < other.begin;
    }
  }

  enum Action {
    CREATE,
    IMPORT,
    /** Adds an applicant. */
    ADD,
    /** Adds one, if the market still has a given etag. */
    ADD_IF,
    START,
    CANCEL,
    ERASE;

    boolean addsApplicant() {
      return this == ADD || this == ADD_IF;
    }
  }

  /**
   * A change that was asked for.
   *
   * @param mark its own name: the request's id, its caller's subject and any applicant's id
   * @param argument the etag of ADD_IF, the goal of START or the run of CANCEL
   * @param answer UNAVAILABLE if the client never learnt it
   */
  record Write(
      int round, Span span, Action action, String mark, String argument, Status.Code answer)
      implements Call {
    boolean acknowledged() {
      return answer == Status.Code.OK;
    }

    /** NOT_FOUND is no refusal: the change may have counted just before the round was erased. */
    boolean refused() {
      return !acknowledged()
          && answer != Status.Code.UNAVAILABLE
          && answer != Status.Code.NOT_FOUND;
    }
  }

  enum Listing {
    CHANGES,
    APPLICANTS
  }

  /**
   * A list that a replica gave: the round's changes, oldest first, or the applicants added.
   *
   * @param closing whether it was read after the last fault and the last write
   */
  record Read(
      int round, Span span, Listing listing, boolean closing, Status.Code answer, List<Item> items)
      implements Call {
    List<String> marks() {
      return items.stream().map(Item::mark).filter(mark -> !mark.isEmpty()).toList();
    }
  }

  /**
   * One line of a list.
   *
   * @param mark empty for the work of the services
   * @param run the run that it concerns, or 0
   */
  record Item(String mark, int run, boolean endsRun) {}

  /**
   * A run as a replica showed it.
   *
   * @param outcome a digest, or empty if it was not downloaded
   */
  record RunSeen(int round, Span span, int run, RunState state, String failure, String outcome)
      implements Call {
    boolean ended() {
      return state.getNumber() >= RunState.RUN_STATE_SUCCEEDED_VALUE;
    }
  }

  /** What an acceptance and a publication that crossed were told, and the offer at the end. */
  record Crossing(
      String round, Status.Code acceptance, Status.Code publication, String project, Answer answer)
      implements Fact {}

  /** The addresses that were to get one mail each, and that of every mail that the server took. */
  record Post(List<String> asked, List<String> delivered) implements Fact {}

  /**
   * A university's feed, as a client collected it.
   *
   * @param live whether it was followed through the faults, and not read from one replica after
   *     them
   */
  record Feed(boolean live, List<Fed> changes) implements Fact {}

  /** One change of a feed. The mark is as in {@link Item}. */
  record Fed(String round, long revision, String mark) {
    boolean erases() {
      return revision == 0;
    }
  }

  /** A fault, and when it struck. */
  record Blow(Fault.Kind kind, Node victim, Span span) implements Fact {}

  /** Digests of a replica's cache, and of a fresh replay of the same records. */
  record Cache(Node node, String held, String replayed) implements Fact {}
}
