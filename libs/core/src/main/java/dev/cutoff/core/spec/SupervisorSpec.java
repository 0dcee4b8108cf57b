package dev.cutoff.core.spec;

import java.math.BigDecimal;

/** A supervisor and the most that they can pay in all. */
public record SupervisorSpec(String id, BigDecimal budget) {}
