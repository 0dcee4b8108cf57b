package dev.cutoff.core.outcome;

import dev.cutoff.core.audit.Obstacle;

/**
 * Where one project stands.
 *
 * @param cutoff one above the score of the first waiting applicant, or 0 if nobody waits
 * @param obstacle what stops that applicant
 */
public record Standing(
    String project, int capacity, int filled, int cutoff, int waiting, Obstacle obstacle) {}
