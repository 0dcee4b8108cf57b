package dev.cutoff.search;

import dev.cutoff.core.market.Matching;
import dev.cutoff.core.outcome.SearchReport;

/** A cutoff stable matching, and what the search has shown about it. */
public record SearchResult(Matching matching, SearchReport report) {}
