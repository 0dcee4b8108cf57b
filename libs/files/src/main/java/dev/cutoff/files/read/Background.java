package dev.cutoff.files.read;

import dev.cutoff.core.spec.Table;
import java.util.List;
import java.util.Map;

/**
 * What a round knows beyond its market, and a merge needs.
 *
 * @param formerNames by table and id, the names, titles and addresses that an entry had before.
 *     Each still stands for it, unless it is another's now.
 * @param hasMoney whether the round is planned with money, even if nobody has a budget yet
 */
public record Background(Map<Table, Map<String, List<String>>> formerNames, boolean hasMoney) {
  public static final Background NONE = new Background(Map.of(), false);

  public Background {
    formerNames = Map.copyOf(formerNames);
  }
}
