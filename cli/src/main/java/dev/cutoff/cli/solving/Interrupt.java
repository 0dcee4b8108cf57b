package dev.cutoff.cli.solving;

import java.io.PrintWriter;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import org.jspecify.annotations.Nullable;

/**
 * Lets the first Ctrl-C stop a search in place of the program. A shutdown hook could not: the
 * embedded services would already be closing. The JDK's signal classes are optional, and so are
 * reached by reflection.
 */
public final class Interrupt implements AutoCloseable {
  private static final String SIGNAL = "sun.misc.Signal";
  private static final String HANDLER = "sun.misc.SignalHandler";

  private final PrintWriter err;
  private @Nullable Object usualHandler;

  public Interrupt(PrintWriter err) {
    this.err = err;
  }

  /** The action runs on another thread. */
  public synchronized void onFirst(Runnable stopSearch) {
    Runnable action =
        () -> {
          close();
          err.println("Stopping the search, to write its best so far. Ctrl-C again aborts.");
          stopSearch.run();
        };
    try {
      MethodHandle run =
          MethodHandles.publicLookup()
              .findVirtual(Runnable.class, "run", MethodType.methodType(void.class))
              .bindTo(action);
      usualHandler =
          install(
              MethodHandleProxies.asInterfaceInstance(
                  Class.forName(HANDLER), MethodHandles.dropArguments(run, 0, Object.class)));
    } catch (ReflectiveOperationException unavailable) {
      err.println("This Java cannot catch Ctrl-C, which would abort and write nothing.");
    }
  }

  @Override
  public synchronized void close() {
    try {
      if (usualHandler != null) {
        install(usualHandler);
      }
      usualHandler = null;
    } catch (ReflectiveOperationException impossible) {
      throw new LinkageError("A handler was installed the same way", impossible);
    }
  }

  /** Returns the handler that it replaces. */
  private static Object install(Object handler) throws ReflectiveOperationException {
    Class<?> signal = Class.forName(SIGNAL);
    return signal
        .getMethod("handle", signal, Class.forName(HANDLER))
        .invoke(null, signal.getConstructor(String.class).newInstance("INT"), handler);
  }
}
