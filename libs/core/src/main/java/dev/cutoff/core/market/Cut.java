package dev.cutoff.core.market;

import java.util.Arrays;
import java.util.function.IntToLongFunction;

/**
 * An inequality that all feasible head counts satisfy: the sum of weight times head count over its
 * projects is at most its maximum. A limit is one. So is any set of projects, weighted by cost,
 * against the budgets of all their supervisors.
 */
public final class Cut {
  private final int[] projects;
  private final long[] weights;
  private final long maximum;

  /** Takes distinct projects, each with a positive weight. */
  public Cut(int[] projects, long[] weights, long maximum) {
    if (projects.length != weights.length) {
      throw new IllegalArgumentException(
          projects.length + " projects have " + weights.length + " weights; give each one weight");
    }
    this.projects = projects.clone();
    this.weights = weights.clone();
    this.maximum = maximum;
  }

  /** Takes the first {@code size} projects, which must be distinct, and weighs each. */
  public Cut(int[] projects, int size, IntToLongFunction weightOfProject, long maximum) {
    this.projects = Arrays.copyOf(projects, size);
    this.maximum = maximum;
    weights = new long[size];
    for (int index = 0; index < size; index++) {
      weights[index] = weightOfProject.applyAsLong(projects[index]);
    }
  }

  public int size() {
    return projects.length;
  }

  public int project(int index) {
    return projects[index];
  }

  public long weight(int index) {
    return weights[index];
  }

  public long maximum() {
    return maximum;
  }

  /** What the head counts leave of the maximum; negative if they violate the cut. */
  public long slack(int[] headCounts) {
    long slack = maximum;
    for (int index = 0; index < projects.length; index++) {
      slack -= weights[index] * headCounts[projects[index]];
    }
    return slack;
  }
}
