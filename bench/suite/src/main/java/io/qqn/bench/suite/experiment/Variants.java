package io.qqn.bench.suite.experiment;

import static io.qqn.bench.suite.experiment.Contestants.label;

import io.qqn.Method;
import io.qqn.Method.Curve;
import io.qqn.Method.EndPoint;
import io.qqn.Method.Range;
import io.qqn.Method.Scaling;
import io.qqn.Method.Search;
import io.qqn.bench.suite.optimizer.QqnOptimizer;
import io.qqn.bench.suite.problem.Mgh;
import io.qqn.bench.suite.report.Section;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The experiments that change one part of the method at a time. */
final class Variants {
  private static final int DEEP = 40;

  private Variants() {}

  static Section ablation(Lab lab, int starts) {
    Section section = new Section("What the curve, the scaling and the memory contribute");
    section.paragraph(Defaults.RULES);
    List<QqnOptimizer> grid = new ArrayList<>();
    for (Scaling scaling : List.of(Scaling.SCALAR, Scaling.DIAGONAL)) {
      QqnOptimizer straight = named("Straight, " + label(scaling), Method.lbfgs().scaling(scaling));
      QqnOptimizer curved = named("Curved, " + label(scaling), Method.qqn().scaling(scaling));
      for (QqnOptimizer optimizer : List.of(straight, curved)) {
        grid.add(named(optimizer.name() + ", memory 10", optimizer).withMemory(10));
      }
      for (QqnOptimizer optimizer : List.of(straight, curved)) {
        grid.add(named(optimizer.name() + ", default memory", optimizer));
      }
    }
    section.table(
        new Scores(lab, Defaults.problems(), starts).addSciPy(DEEP).add("Ablation", grid).table());
    return section;
  }

  static Section parts(Lab lab, int starts) {
    Section section = new Section("Every variant");
    section.paragraph(
        "The presets, then the default with one part changed, on the Moré–Garbow–Hillstrom"
            + " functions. "
            + Defaults.RULES);
    Method qqn = Method.qqn();
    List<QqnOptimizer> all = new ArrayList<>(List.of(Contestants.QQN, Contestants.LBFGS));
    all.addAll(Contestants.PRESETS);
    all.add(named("unitLeg()", qqn.unitLeg()));
    all.add(named("multiplierLeg(10)", qqn.multiplierLeg(10)));
    all.add(named("equalMagnitudeLeg(0.01)", qqn.equalMagnitudeLeg(0.01)));
    Stream.of(Curve.LINEAR_BLEND, Curve.CUBIC, Curve.MOMENTUM)
        .forEach(curve -> all.add(named("curve(" + curve + ")", qqn.curve(curve))));
    Stream.of(Range.UP_TO_ONE, Range.UP_TO_TWO, Range.UNBOUNDED)
        .forEach(range -> all.add(named("range(" + range + ")", qqn.range(range))));
    Stream.of(Search.values())
        .filter(search -> search != Search.STRONG_WOLFE)
        .forEach(search -> all.add(named("search(" + search + ")", qqn.search(search))));
    Stream.of(EndPoint.MOMENTUM, EndPoint.SWARM, EndPoint.RANDOM)
        .forEach(end -> all.add(named("endPoint(" + end + ")", qqn.endPoint(end))));
    all.add(named("scaling(SCALAR)", qqn.scaling(Scaling.SCALAR)));
    all.add(named("warmUp(5)", qqn.warmUp(5)));
    all.add(named("trustRegion(1)", qqn.trustRegion(1)));
    all.add(named("adaptiveTrustRegion(1)", qqn.adaptiveTrustRegion(1)));
    section.table(new Scores(lab, Mgh.unbounded(), starts).add("Variants", all).table());
    return section;
  }

  static Section sweeps(Lab lab, int starts) {
    Section section = new Section("The papers' parameters");
    section.paragraph("On the Moré–Garbow–Hillstrom functions. " + Defaults.RULES);
    section.topic(
        "The threshold τ",
        "normalizedVariant() with each τ. The claim: 0.005 to 0.02 is best, less is like L-BFGS,"
            + " and above 0.05 is slower.");
    List<QqnOptimizer> thresholds =
        Stream.of(0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1)
            .map(tau -> named("tau " + tau, Method.normalizedVariant().equalMagnitudeLeg(tau)))
            .map(optimizer -> optimizer.withMemory(10))
            .toList();
    section.table(
        new Scores(lab, Mgh.unbounded(), starts)
            .add("L-BFGS", List.of(Contestants.TEXTBOOK))
            .add("Thresholds", thresholds)
            .table());
    section.topic(
        "The multiplier",
        "benchmarkPaper() with each multiplier. The claim: 10 works well, and below 5 does not.");
    List<QqnOptimizer> multipliers =
        Stream.of(1, 2, 5, 10, 15, 20)
            .map(gain -> named("Multiplier " + gain, Method.benchmarkPaper().multiplierLeg(gain)))
            .map(optimizer -> optimizer.withMemory(10))
            .toList();
    section.table(new Scores(lab, Mgh.unbounded(), starts).add("Multipliers", multipliers).table());
    return section;
  }

  private static QqnOptimizer named(String name, Method method) {
    return QqnOptimizer.of(name, method);
  }

  private static QqnOptimizer named(String name, QqnOptimizer optimizer) {
    return new QqnOptimizer(name, optimizer.options(), false);
  }
}
