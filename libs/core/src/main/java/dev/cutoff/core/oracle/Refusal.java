package dev.cutoff.core.oracle;

import dev.cutoff.core.market.Cut;
import org.jspecify.annotations.Nullable;

/**
 * The first move of a batch that would have made the head counts infeasible.
 *
 * @param cut an inequality that the move would have violated, if the oracle can name one
 */
public record Refusal(int index, @Nullable Cut cut) {}
