package dev.cutoff.round.mail;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import dev.cutoff.events.v1.Entry;
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.round.fold.Entries;
import dev.cutoff.round.fold.MarketState;
import dev.cutoff.v1.Role;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** An applicant or a supervisor, as mail knows them. Their name and address may be empty. */
public record Addressee(Role role, String id, String name, String email) {
  /** Those who get mail. */
  public static final List<Role> ROLES = List.of(Role.ROLE_APPLICANT, Role.ROLE_SUPERVISOR);

  private static final int LONGEST_ADDRESS = 254;
  private static final int PAGE = 1_000;
  private static final String PART = "[^\\p{Z}\\p{C}@<>()\\[\\],;:\"\\\\]+";
  private static final Pattern ADDRESS = Pattern.compile(PART + "@" + PART);

  /** They may have been withdrawn. */
  public static Optional<Addressee> find(MarketState market, Role role, String id) {
    return market.lastKnown(kindOf(role), id).map(Addressee::of);
  }

  boolean isIn(MarketState market) {
    return market.find(kindOf(role), id).isPresent();
  }

  /** All of a role, by id. Their entries are read a page at a time. */
  public static Stream<Addressee> all(MarketState market, Role role) {
    return Stream.iterate(
            page(market, role, ""),
            page -> !page.isEmpty(),
            page -> page(market, role, page.get(page.size() - 1).id()))
        .flatMap(List::stream);
  }

  private static List<Addressee> page(MarketState market, Role role, String afterId) {
    return market.list(kindOf(role), afterId, PAGE).stream()
        .map(stored -> of(stored.entry()))
        .toList();
  }

  private static EntryKind kindOf(Role role) {
    return role == Role.ROLE_APPLICANT
        ? EntryKind.ENTRY_KIND_APPLICANT
        : EntryKind.ENTRY_KIND_SUPERVISOR;
  }

  static Addressee of(Entry entry) {
    return new Addressee(
        entry.hasApplicant() ? Role.ROLE_APPLICANT : Role.ROLE_SUPERVISOR,
        Entries.id(entry),
        entry.getApplicant().getDisplayName() + entry.getSupervisor().getDisplayName(),
        Entries.email(entry));
  }

  /** Whether it is one bare address, with nothing that could add a recipient or a header. */
  public static boolean isAddress(String text) {
    return text.length() <= LONGEST_ADDRESS && ADDRESS.matcher(text).matches();
  }

  /** Stands for an address, in whatever case it is written. */
  public static String keyOf(String address) {
    return Hashing.sha256().hashString(address.toLowerCase(Locale.ROOT), UTF_8).toString();
  }

  public boolean hasAddress() {
    return isAddress(email);
  }

  public boolean isApplicant() {
    return role == Role.ROLE_APPLICANT;
  }

  public String label() {
    return name.isBlank() ? id : name;
  }
}
