package dev.cutoff.core.spec;

/** Who an applicant is. The name and the email may be empty. */
public record Person(String id, String name, String email) {}
