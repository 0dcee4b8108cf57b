package dev.cutoff.core.audit;

import dev.cutoff.core.market.Market;

/**
 * One piece of evidence against a level.
 *
 * @param applicant the applicant concerned, or {@link Market#NONE}
 * @param project the project concerned, or {@link Market#NONE}
 */
public record Finding(int applicant, int project, String text) {}
