package dev.cutoff.core.collect;

/** Disjoint sets over the ints from 0, joined pair by pair (union-find with path halving). */
public final class Partition {
  private final int[] parent;

  public Partition(int size) {
    parent = new int[size];
    for (int member = 0; member < size; member++) {
      parent[member] = member;
    }
  }

  public void join(int first, int second) {
    int firstRoot = root(first);
    int secondRoot = root(second);
    parent[Math.max(firstRoot, secondRoot)] = Math.min(firstRoot, secondRoot);
  }

  /** The smallest member of the set that holds this one. */
  public int root(int member) {
    int current = member;
    while (parent[current] != current) {
      parent[current] = parent[parent[current]];
      current = parent[current];
    }
    return current;
  }

  /** The sets in the order of their smallest members, each ascending. */
  public IntLists sets() {
    int[] setOf = new int[parent.length];
    int sets = 0;
    for (int member = 0; member < parent.length; member++) {
      int root = root(member);
      setOf[member] = root == member ? sets++ : setOf[root];
    }
    return IntLists.positionsByValue(setOf, sets);
  }
}
