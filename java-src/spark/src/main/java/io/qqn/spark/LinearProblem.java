package io.qqn.spark;

import io.qqn.Objective;
import io.qqn.Options;
import io.qqn.Qqn;
import io.qqn.Result;
import io.qqn.learn.Loss;
import io.qqn.learn.Model;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.UUID;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One linear fit: the executors sum the losses, and the driver adds the penalties. */
final class LinearProblem {
  private final Summary summary;
  private final String featuresCol;
  private final LinearSpec spec;
  private final Box box;
  private final int features;
  private final int outputs;
  private final Objective loss;
  private final Standardized variables;
  private final double[] parameters;
  private final double[] l1;
  private double firstValue = Double.NaN;

  LinearProblem(Blocks blocks, LinearSpec spec, Box box) {
    this.spec = spec;
    this.box = box;
    Model model = spec.model(blocks.classes());
    summary = blocks.summary();
    featuresCol = blocks.featuresCol();
    features = blocks.features();
    outputs = model.outputs();
    loss = blocks.loss(model);
    variables = new Standardized(summary.moments(), spec, outputs, box);
    parameters = new double[model.parameters(features)];
    l1 = spec.l1() > 0 ? variables.l1(spec.l1()) : new double[0];
  }

  /**
   * Runs the solver.
   *
   * @param identity whatever else tells this fit from others that share its checkpoint folder
   */
  LinearFit solve(
      UnaryOperator<Options.Builder> options, @Nullable SparkCheckpoint checkpoint, String identity)
      throws IOException {
    Options.Builder constrained =
        options.apply(Options.builder().memory(memory(parameters.length)));
    if (box.boundsFrom(0)) {
      Box scaled = variables.box();
      constrained.bounds(scaled.lower, scaled.upper);
    }
    if (spec.l1() > 0) {
      constrained.l1(l1);
    }
    Objective objective = this::evaluate;
    Result result =
        checkpoint == null
            ? Qqn.minimize(objective, start(), constrained.build())
            : checkpoint.child(name(identity)).minimize(objective, start(), constrained.build());
    variables.toParameters(result.x(), parameters);
    if (spec.loss() == Loss.SOFTMAX && !box.boundsFrom(0)) {
      // Softmax ignores a shift of all scores. Where no penalty settles it, take mean zero.
      for (int j = spec.l1() == 0 && spec.l2() == 0 ? 0 : features; j <= features; j++) {
        subtractMean(parameters, j * outputs);
      }
    }
    return new LinearFit(spec.loss(), outputs, parameters, result, featuresCol);
  }

  /**
   * The default number of pairs, deeper than the solver's own because an evaluation is a job. A
   * history of 8 million entries takes the driver less time than the smallest job does.
   */
  static int memory(int n) {
    return Math.max(10, Math.min(100, Math.min(2 * n, 8_000_000 / n)));
  }

  /** The objective, with its L1 term, at the first point that this driver evaluated. */
  double firstValue() {
    return firstValue;
  }

  private double evaluate(double[] z, double[] gradient) {
    variables.toParameters(z, parameters);
    double share = 1 / summary.moments().weight();
    double value = share * loss.evaluate(parameters, gradient);
    for (int i = 0; i < gradient.length; i++) {
      gradient[i] *= share;
    }
    value += addRidge(gradient);
    variables.chain(gradient);
    if (Double.isNaN(firstValue)) {
      firstValue = value;
      for (int i = 0; i < l1.length; i++) {
        firstValue += l1[i] * Math.abs(z[i]);
      }
    }
    return value;
  }

  private double addRidge(double[] gradient) {
    double squares = 0;
    for (int j = 0; spec.l2() > 0 && j < features; j++) {
      double penalty = variables.penalty(j);
      for (int i = j * outputs; i < (j + 1) * outputs; i++) {
        double weight = penalty * parameters[i];
        squares += weight * weight;
        gradient[i] += spec.l2() * penalty * weight;
      }
    }
    return 0.5 * spec.l2() * squares;
  }

  /** Zero weights, and about the best intercepts for them; 1 is added to each class's weight. */
  private double[] start() {
    double[] z = new double[parameters.length];
    int intercepts = features * outputs;
    for (int k = 0; spec.fitIntercept() && k < outputs; k++) {
      z[intercepts + k] =
          switch (spec.loss()) {
            case SQUARED -> summary.labelMean();
            case LOGISTIC -> logWeight(1) - logWeight(0);
            case SOFTMAX -> logWeight(k) - logWeight(0);
            case HINGE, SQUARED_HINGE -> 0;
          };
    }
    return z;
  }

  private double logWeight(int label) {
    return Math.log1p(summary.classWeight(label));
  }

  private void subtractMean(double[] values, int from) {
    double mean = Arrays.stream(values, from, from + outputs).sum() / outputs;
    for (int i = from; i < from + outputs; i++) {
      values[i] -= mean;
    }
  }

  /** The same for the same rows and settings, on any driver. */
  private String name(String identity) {
    String key =
        Arrays.toString(
            new Object[] {
              spec.loss(),
              spec.l2(),
              spec.l1(),
              spec.standardization(),
              spec.fitIntercept(),
              features,
              outputs,
              summary.digest(),
              Arrays.hashCode(box.lower),
              Arrays.hashCode(box.upper),
              identity
            });
    return "fit-" + UUID.nameUUIDFromBytes(key.getBytes(StandardCharsets.UTF_8));
  }
}
