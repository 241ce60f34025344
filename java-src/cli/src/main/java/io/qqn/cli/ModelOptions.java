package io.qqn.cli;

import io.qqn.learn.Activation;
import io.qqn.learn.Loss;
import io.qqn.learn.Model;
import io.qqn.learn.internal.Losses;
import io.qqn.learn.internal.Require;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say which model to fit. */
final class ModelOptions {
  /** A value of {@code --model}. Picocli accepts the spelling of {@link #toString}. */
  enum Kind {
    RIDGE(Loss.SQUARED),
    LOGISTIC(Loss.LOGISTIC),
    SOFTMAX(Loss.SOFTMAX),
    SVM(Loss.HINGE),
    SQUARED_SVM(Loss.SQUARED_HINGE),
    MLP(Loss.SOFTMAX),
    MLP_REGRESSION(Loss.SQUARED);

    private final Loss loss;

    Kind(Loss loss) {
      this.loss = loss;
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  @Option(
      names = "--model",
      required = true,
      paramLabel = "MODEL",
      description = "One of ${COMPLETION-CANDIDATES}.")
  private Kind kind;

  @Option(
      names = "--hidden",
      split = ",",
      paramLabel = "UNITS",
      description = "The sizes of a perceptron's hidden layers. Default: 64.")
  private int @Nullable [] hidden;

  @Option(
      names = "--activation",
      paramLabel = "NAME",
      description = "A perceptron's activation: tanh (default) or relu.")
  private @Nullable Activation activation;

  String name() {
    return kind.toString();
  }

  Loss loss() {
    return kind.loss;
  }

  boolean perceptron() {
    return kind == Kind.MLP || kind == Kind.MLP_REGRESSION;
  }

  void check() {
    String problem = "--hidden and --activation need --model mlp or mlp-regression, not %s";
    Require.that(perceptron() || (hidden == null && activation == null), problem, kind);
    for (int i = 0; hidden != null && i < hidden.length; i++) {
      Require.atLeast("units[" + i + "]", hidden[i], 1);
    }
  }

  Model model(int classes) {
    Model linear = Losses.linear(kind.loss, classes);
    Activation unit = activation == null ? Activation.TANH : activation;
    return perceptron()
        ? linear.withHiddenLayers(unit, hidden == null ? new int[] {64} : hidden)
        : linear;
  }
}
