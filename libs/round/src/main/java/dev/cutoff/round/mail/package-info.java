/** What a mail says. Intake shows it in a preview, and the mailer sends it. */
@NullMarked
package dev.cutoff.round.mail;

import org.jspecify.annotations.NullMarked;
