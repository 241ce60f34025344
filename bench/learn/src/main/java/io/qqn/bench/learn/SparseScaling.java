package io.qqn.bench.learn;

import io.qqn.bench.peers.ProcFile;
import io.qqn.learn.DataReader;
import io.qqn.learn.Dataset;
import io.qqn.learn.Fit;
import io.qqn.learn.Loss;
import io.qqn.learn.Model;
import io.qqn.learn.Trainer;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.TreeSet;

/** Logistic regression from a LIBSVM file at two sizes, each in a JVM of its own. */
public final class SparseScaling {
  private static final int ENTRIES_PER_ROW = 40;
  private static final double L2 = 1e-5;

  private SparseScaling() {}

  static void run(int size) throws IOException {
    Support.table(
        "Sparse logistic regression with " + ENTRIES_PER_ROW + " values in a row",
        "Rows and features",
        "Seconds to read",
        "Seconds to train",
        "Passes",
        "Milliseconds per pass",
        "Peak memory, MB");
    Path file = Files.createTempFile("qqn-sparse", ".libsvm");
    try {
      for (int n : new int[] {size / 10, size}) {
        write(file, n);
        double[] run = Support.numbersFrom(Support.java(SparseScaling.class, file.toString()));
        System.out.printf(
            "| %,d | %.1f | %.1f | %.0f | %.0f | %.0f |%n",
            n, run[0], run[1], run[2], 1e3 * run[1] / run[2], run[3]);
      }
    } finally {
      Files.delete(file);
    }
  }

  /** Like words in texts: half of a row's features are drawn by Zipf's law, half uniformly. */
  private static void write(Path file, int n) throws IOException {
    var random = new SplittableRandom(1);
    double[] truth = random.doubles(n + 1L, -1.5, 1.5).toArray();
    try (Writer out = Files.newBufferedWriter(file)) {
      for (int row = 0; row < n; row++) {
        var indices = new TreeSet<Integer>();
        while (indices.size() < Math.min(n, ENTRIES_PER_ROW)) {
          boolean common = indices.size() % 2 == 0;
          indices.add(common ? (int) Math.pow(n, random.nextDouble()) : 1 + random.nextInt(n));
        }
        var line = new StringBuilder();
        double score = 0;
        for (int index : indices) {
          int thousandths = random.nextInt(100, 1000);
          score += truth[index] * thousandths / 1000;
          line.append(' ').append(index).append(":0.").append(thousandths);
        }
        out.append(random.nextDouble() < 1 / (1 + Math.exp(-score)) ? "+1" : "-1");
        out.append(line).append('\n');
      }
    }
  }

  /** Trains on the file, and prints seconds to read and to train, passes and peak megabytes. */
  public static void main(String[] args) throws IOException {
    long start = System.nanoTime();
    Dataset data = new DataReader().read(Path.of(args[0]), Loss.LOGISTIC).dataset();
    double reading = Support.secondsSince(start);
    Fit fit = new Trainer(Model.logistic()).l2(L2).fit(data);
    double training = Support.secondsSince(start) - reading;
    if (!fit.converged()) {
      throw new IllegalStateException(fit.message());
    }
    double peak = ProcFile.peakMegabytes(ProcessHandle.current().pid());
    System.out.printf(Locale.ROOT, "%f %f %f %f%n", reading, training, fit.passes(), peak);
  }
}
