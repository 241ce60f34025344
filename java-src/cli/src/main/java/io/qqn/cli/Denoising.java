package io.qqn.cli;

import io.qqn.BufferObjective;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Total-variation denoising of a generated picture, one variable per pixel: half the squared
 * distance to the noisy picture, plus {@code WEIGHT} times the sum over pixels of sqrt(SMOOTHING^2
 * + dx^2 + dy^2), where dx and dy are the differences to the next pixel across and down.
 */
final class Denoising implements BufferObjective {
  private static final double WEIGHT = 0.2;
  private static final double SMOOTHING = 0.01;
  private static final double NOISE = 0.2;

  private final int side;
  private final double[] noisy;

  Denoising(int side) {
    this.side = side;
    noisy = new double[side * side];
    SplittableRandom random = new SplittableRandom(1);
    Arrays.setAll(noisy, i -> clean(i) + NOISE * random.nextGaussian());
  }

  /** Concentric black and white rings. */
  private double clean(int pixel) {
    int row = pixel / side;
    int column = pixel % side;
    return (int) (12 * Math.hypot(row - 0.5 * side, column - 0.5 * side) / side) % 2;
  }

  double[] noisy() {
    return noisy.clone();
  }

  /** The root-mean-square difference from the picture without noise. */
  double error(double[] picture) {
    double sum = 0;
    for (int i = 0; i < picture.length; i++) {
      double difference = picture[i] - clean(i);
      sum += difference * difference;
    }
    return Math.sqrt(sum / picture.length);
  }

  @Override
  public double evaluate(DoubleBuffer x, DoubleBuffer gradient) {
    double value = 0;
    double[] fromAbove = new double[side];
    for (int row = 0, i = 0; row < side; row++) {
      double rowValue = 0;
      double fromLeft = 0;
      for (int column = 0; column < side; column++, i++) {
        double here = x.get(i);
        double dx = column + 1 < side ? x.get(i + 1) - here : 0;
        double dy = row + 1 < side ? x.get(i + side) - here : 0;
        double length = Math.sqrt(SMOOTHING * SMOOTHING + dx * dx + dy * dy);
        double pull = WEIGHT / length;
        double residual = here - noisy[i];
        rowValue += 0.5 * residual * residual + WEIGHT * length;
        gradient.put(i, residual + fromLeft + fromAbove[column] - pull * (dx + dy));
        fromLeft = pull * dx;
        fromAbove[column] = pull * dy;
      }
      value += rowValue;
    }
    return value;
  }
}
