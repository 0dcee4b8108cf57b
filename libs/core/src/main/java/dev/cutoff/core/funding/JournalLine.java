package dev.cutoff.core.funding;

import java.math.BigDecimal;

/**
 * What one payer pays of one bill.
 *
 * @param payer the id of a supervisor or of a fund
 * @param applicant empty for a project's fixed cost
 */
public record JournalLine(String payer, String applicant, String project, BigDecimal amount) {}
