package dev.cutoff.core.remark;

import java.util.AbstractList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Notices, warnings or advice. To a program it is a list of their plain texts, which is how results
 * hand them over; {@link #of} gets the remedies back from such a list. Immutable.
 */
public final class Remarks extends AbstractList<String> {
  private final List<Remark> all;

  private Remarks(List<Remark> all) {
    this.all = all;
  }

  public static Remarks of(List<? extends CharSequence> lines) {
    return lines instanceof Remarks remarks
        ? remarks
        : new Remarks(lines.stream().map(Remark::of).toList());
  }

  public Remarks plus(List<? extends CharSequence> more) {
    return new Remarks(Stream.concat(all.stream(), of(more).all.stream()).toList());
  }

  public List<Remark> all() {
    return all;
  }

  public List<String> worded(Function<Remedy, String> wording) {
    return all.stream().map(remark -> remark.worded(wording)).toList();
  }

  @Override
  public Remarks subList(int from, int to) {
    return new Remarks(all.subList(from, to));
  }

  @Override
  public String get(int index) {
    return all.get(index).toString();
  }

  @Override
  public int size() {
    return all.size();
  }
}
