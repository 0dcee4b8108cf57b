package dev.cutoff.wire;

import dev.cutoff.core.market.Cut;
import dev.cutoff.core.market.Market;
import dev.cutoff.v1.Inequality;
import dev.cutoff.v1.Move;
import java.util.Arrays;

/** Cuts and moves, to and from the messages of the descent stream. */
public final class OracleMessages {
  private OracleMessages() {}

  public static Inequality encode(Cut cut) {
    Inequality.Builder message = Inequality.newBuilder().setMaximum(cut.maximum());
    for (int index = 0; index < cut.size(); index++) {
      message.addProjects(cut.project(index)).addWeights(cut.weight(index));
    }
    return message.build();
  }

  /** Checks the cut too, since the oracle may be someone else's. */
  public static Cut decode(Inequality message, int projectCount) {
    int[] projects = new int[message.getProjectsCount()];
    long[] weights = new long[message.getWeightsCount()];
    Arrays.setAll(projects, message::getProjects);
    Arrays.setAll(weights, message::getWeights);
    int[] sorted = projects.clone();
    Arrays.sort(sorted);
    for (int index = 0; index < sorted.length; index++) {
      if (sorted[index] <= (index == 0 ? -1 : sorted[index - 1])
          || sorted[index] >= projectCount
          || (index < weights.length && weights[index] <= 0)) {
        throw new IllegalArgumentException(
            "The oracle sent a cut with an unknown or repeated project, or a weight that is not"
                + " positive");
      }
    }
    return new Cut(projects, weights, message.getMaximum());
  }

  /** A move, either end of which may be {@link Market#NONE}. */
  public static Move move(int from, int to) {
    Move.Builder move = Move.newBuilder();
    if (from != Market.NONE) {
      move.setSource(from);
    }
    if (to != Market.NONE) {
      move.setTarget(to);
    }
    return move.build();
  }

  public static int source(Move move) {
    return move.hasSource() ? move.getSource() : Market.NONE;
  }

  public static int target(Move move) {
    return move.hasTarget() ? move.getTarget() : Market.NONE;
  }
}
