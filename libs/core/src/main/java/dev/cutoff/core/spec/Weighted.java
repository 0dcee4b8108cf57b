package dev.cutoff.core.spec;

import java.math.BigDecimal;

/** A supervisor in a project's team, or a project in a limit. */
public record Weighted(String id, BigDecimal weight) {}
