package dev.cutoff.benchmarks;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Timing, and printing what was timed. */
final class Figures {
  private Figures() {}

  static void row(String work, String measured, String beside) {
    System.out.println("| " + work + " | " + measured + " | " + beside + " |");
  }

  static double seconds(Benchmarks.Suite work) throws Exception {
    long start = System.nanoTime();
    work.run();
    return (System.nanoTime() - start) / 1e9;
  }

  /** The median seconds of some runs, after others that warm up. */
  static double median(int warmUps, int runs, Benchmarks.Suite work) throws Exception {
    double[] times = new double[warmUps + runs];
    for (int run = 0; run < times.length; run++) {
      times[run] = seconds(work);
    }
    Arrays.sort(times, warmUps, times.length);
    return times[warmUps + runs / 2];
  }

  /** Does the work for each number below the count, so many at once. */
  static void atATime(int atOnce, int count, IntConsumer work) throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(atOnce);
    try {
      for (Future<Object> each :
          threads.invokeAll(
              IntStream.range(0, count)
                  .mapToObj(number -> Executors.callable(() -> work.accept(number)))
                  .toList())) {
        each.get();
      }
    } finally {
      threads.shutdown();
    }
  }

  static String time(double seconds) {
    return seconds < 1 ? round(seconds * 1000) + " ms" : round(seconds) + " s";
  }

  /** To three significant digits. */
  static String round(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(3)).stripTrailingZeros().toPlainString();
  }
}
