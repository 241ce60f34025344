package io.qqn.bench.speed.race;

import io.qqn.bench.speed.problem.Problem;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Named measurements, each taken once or several times. A missing one reads as NaN. */
public final class Figures {
  private final Map<String, List<Double>> samples = new HashMap<>();

  /** The name of a measurement that is taken for each problem. */
  public static String key(String name, Problem problem) {
    return name + " " + problem;
  }

  /** Adds one sample. */
  public void add(String name, double sample) {
    samples.computeIfAbsent(name, unused -> new ArrayList<>()).add(sample);
  }

  /** The median of the samples. */
  public double get(String name) {
    return quantile(name, 0.5);
  }

  /** The median of this one's sample over the other's, in the rounds where both have one. */
  public double over(Figures other, String name) {
    List<Double> above = samples.getOrDefault(name, List.of());
    List<Double> below = other.samples.getOrDefault(name, List.of());
    var ratios = new Figures();
    for (int round = 0; round < Math.min(above.size(), below.size()); round++) {
      ratios.add(name, above.get(round) / below.get(round));
    }
    return ratios.get(name);
  }

  /** The width of the middle half of the samples, as a share of their median. */
  public double spread(String name) {
    return (quantile(name, 0.75) - quantile(name, 0.25)) / get(name);
  }

  private double quantile(String name, double share) {
    List<Double> sorted = samples.getOrDefault(name, List.of()).stream().sorted().toList();
    if (sorted.isEmpty()) {
      return Double.NaN;
    }
    double position = share * (sorted.size() - 1);
    double below = sorted.get((int) position);
    return below + position % 1 * (sorted.get((int) Math.ceil(position)) - below);
  }
}
