package dev.cutoff.matcher;

import dev.cutoff.events.v1.Job;
import dev.cutoff.v1.RunState;
import dev.cutoff.wire.RunName;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Lets only a few of one university's jobs out at a time, so that its backlog waits here and not in
 * front of everyone else. Large markets wait apart from small ones. Nothing here is stored: the
 * fold knows which runs are due.
 */
final class Lines {
  /** About 2,000 applicants. A market below this takes a second or so, whatever its rules. */
  private static final long LARGE_FOOTPRINT = 4L << 20;

  private static final int LARGE_AT_ONCE = 2;
  private static final int SMALL_AT_ONCE = 8;

  private final Map<Key, Line> lines = new LinkedHashMap<>();

  private record Key(String university, RunState stage, boolean isLarge) {}

  /** Searches never wait here, since intake limits those of each university. */
  static boolean holds(RunState stage) {
    return stage != RunState.RUN_STATE_SEARCHING;
  }

  /** A job that is here already keeps its place. */
  void join(Job job, long footprint) {
    Key key =
        new Key(
            RunName.parse("name", job.getRunName()).round().university(),
            job.getStage(),
            footprint >= LARGE_FOOTPRINT);
    Line line =
        lines.computeIfAbsent(key, first -> new Line(key.isLarge ? LARGE_AT_ONCE : SMALL_AT_ONCE));
    if (!line.out.containsKey(job.getRunId())) {
      line.waiting.putIfAbsent(job.getRunId(), job);
    }
  }

  boolean isWaiting(Job job) {
    return lines.values().stream()
        .map(line -> line.waiting.get(job.getRunId()))
        .anyMatch(waiting -> waiting != null && waiting.getStage() == job.getStage());
  }

  /**
   * The jobs whose turn has come. A job gives up its turn, or its place, once it is no longer due.
   */
  List<Job> letOut(Predicate<Job> isDue) {
    List<Job> next = new ArrayList<>();
    lines.values().forEach(line -> line.letOut(isDue, next));
    return next;
  }

  void clear() {
    lines.clear();
  }

  /** Jobs by the id of their run, oldest first. */
  private static final class Line {
    final Map<String, Job> waiting = new LinkedHashMap<>();
    final Map<String, Job> out = new HashMap<>();
    final int atOnce;

    Line(int atOnce) {
      this.atOnce = atOnce;
    }

    void letOut(Predicate<Job> isDue, List<Job> next) {
      if (!waiting.isEmpty() && out.size() + waiting.size() > atOnce) {
        out.values().removeIf(isDue.negate());
      }
      for (Iterator<Job> line = waiting.values().iterator();
          line.hasNext() && out.size() < atOnce; ) {
        Job job = line.next();
        line.remove();
        if (isDue.test(job)) {
          out.put(job.getRunId(), job);
          next.add(job);
        }
      }
    }
  }
}
