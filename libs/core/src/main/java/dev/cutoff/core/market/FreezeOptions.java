package dev.cutoff.core.market;

/** How a market with ties and gaps becomes strict. */
public record FreezeOptions(long seed, Order order, Unranked unranked) {
  public static final FreezeOptions DEFAULT = new FreezeOptions(0, Order.LISTED, Unranked.AUTO);

  /** The project order. Early projects have first call on shared money. */
  public enum Order {
    LISTED,
    LOTTERY,
    /**
     * Applicants with high scores have first call. The projects stand in the order of the lottery,
     * so the rows play no part.
     */
    MERIT
  }

  /** What becomes of an application that the project has not ranked. */
  public enum Unranked {
    /** {@link #LAST} if no project has a ranking, else {@link #UNACCEPTABLE}. */
    AUTO,
    UNACCEPTABLE,
    /** After those it ranks: by the applicants' scores, then by the lottery. */
    LAST,
    /** {@link #LAST} at a project that ranked nobody, and {@link #UNACCEPTABLE} at the others. */
    SILENT
  }
}
