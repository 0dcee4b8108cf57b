package dev.cutoff.core.spec;

/**
 * A room, which serves one of its projects. A project that any room names runs only with a room
 * that seats all its people.
 *
 * @param projects a selector, as in {@link LimitSpec#applicants()}
 */
public record RoomSpec(String id, int seats, String projects, Extras extras) {
  public RoomSpec(String id, int seats, String projects) {
    this(id, seats, projects, Extras.NONE);
  }

  public RoomSpec withSeats(int count) {
    return new RoomSpec(id, count, projects, extras);
  }

  public RoomSpec withProjects(String selector) {
    return new RoomSpec(id, seats, selector, extras);
  }
}
