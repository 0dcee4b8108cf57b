package dev.cutoff.core.spec;

/** How one project ranks applicants. */
public record RankingSpec(String project, RankedList applicants) {}
