package io.qqn.fit.internal.covariance;

import static io.qqn.fit.internal.covariance.Probe.SIGNIFICANT;

import io.qqn.fit.internal.Budget;
import io.qqn.fit.internal.Words;
import io.qqn.fit.internal.covariance.Surface.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Measures the Hessian along the axes, again along conjugate directions if curvatures cancel, and
 * once more where Newton's step ends.
 *
 * <p>The last tells a valley from a weak minimum. Beside the floor of a bent valley, as of (ab −
 * 1)², or beside the minimum of x⁴, there is a true curvature; but it does not survive the step.
 */
public final class Survey {
  /** A Newton step of more standard errors than this is not from a minimum. */
  private static final double FAR = 0.1;

  /** A curvature that changes by this share over Newton's step is none. That of x⁴ loses 5/9. */
  private static final double FLEETING = 0.4;

  private static final double MOST_CANCELLATION = 100;
  private static final int MOST_PASSES = 3;

  private final Surface surface;
  private final Point centre;
  private final Steps steps;
  private final int n;

  /** The relative error of the curvatures at x, apart from their change over Newton's step. */
  private double noise;

  private Survey(Surface surface, Point centre) {
    this.surface = surface;
    this.centre = centre;
    steps = new Steps(surface, centre);
    n = surface.whole.length;
  }

  /** Returns the inverse Hessian, or the reason why there is none. */
  public static Spread of(Surface surface) {
    int n = surface.whole.length;
    try {
      double[] x = surface.start();
      Point centre = surface.at(x, 0, x);
      String what = surface.hasGradient ? "The value or the gradient" : "The value";
      return centre == null
          ? Spread.unknown(n, what + " is not finite at x.")
          : new Survey(surface, centre).run();
    } catch (Budget.Spent spent) {
      return Spread.unknown(n, "Stopped: " + spent.getMessage());
    }
  }

  private Spread run() {
    List<Probe> axes = new ArrayList<>();
    List<Integer> moving = new ArrayList<>();
    double[] axisSteps = new double[surface.free.length];
    for (int a = 0; a < axisSteps.length; a++) {
      Probe probe = steps.alongAxis(a);
      if (probe == null) {
        String name = Words.variables(surface.free[a]);
        return Spread.unknown(n, "The objective is not finite on either side of " + name + ".");
      }
      axisSteps[a] = Math.abs(probe.step[a]);
      if (!restsOnBound(probe)) {
        moving.add(a);
        axes.add(probe);
      }
    }
    Hessian hessian = Hessian.of(surface, centre, axes);
    if (hessian == null) {
      return Spread.unknown(n, "The objective is not finite where two variables move from x.");
    }
    Conjugates conjugates = new Conjugates(hessian, surface.budget);
    noise = conjugates.relativeError();
    if (!axes.isEmpty() && !isPlain(hessian, conjugates)) {
      conjugates = lookCloser(hessian, conjugates);
    }
    return invert(conjugates, moving, axisSteps);
  }

  private Spread invert(Conjugates conjugates, List<Integer> moving, double[] axisSteps) {
    int m = moving.size();
    return Spectrum.invert(
        n,
        moving.stream().mapToInt(a -> surface.free[a]).toArray(),
        moving.stream().mapToDouble(unused -> 1).toArray(),
        IntStream.range(0, m).mapToDouble(conjugates::curvature).toArray(),
        Arrays.stream(conjugates.directions(axisSteps))
            .map(direction -> moving.stream().mapToDouble(a -> direction[a]).toArray())
            .toArray(double[][]::new),
        0,
        remark(conjugates));
  }

  /** Whether the slope presses a variable against a bound that is next to no way off. */
  private boolean restsOnBound(Probe probe) {
    double slope = Math.abs(probe.slope);
    double gap = surface.room(centre.x(), -Math.signum(probe.slope), probe.step);
    return slope > SIGNIFICANT * probe.slopeError()
        && gap * (Math.abs(probe.curvature) + probe.error()) < 1e-4 * slope
        && gap * slope < 1e-6 + Math.ulp(centre.value());
  }

  /** Whether the axes suffice: little cancels, and each curvature is there after Newton's step. */
  private boolean isPlain(Hessian hessian, Conjugates conjugates) {
    if (!conjugates.allRise() || cancels(conjugates)) {
      return false;
    }
    Point end = newtonPoint(conjugates);
    return end == null
        || hessian.probes.stream()
            .allMatch(
                probe -> {
                  Probe again = repeat(probe, end);
                  return again == null || Math.abs(again.curvature / probe.curvature - 1) < 0.01;
                });
  }

  private static boolean cancels(Conjugates conjugates) {
    return conjugates.cancellation() > (conjugates.relativeError() > 1e-5 ? 10 : MOST_CANCELLATION);
  }

  private Conjugates lookCloser(Hessian alongAxes, Conjugates first) {
    Hessian hessian = alongAxes;
    Conjugates conjugates = first;
    double before = Double.POSITIVE_INFINITY;
    for (int pass = 0; pass < MOST_PASSES && conjugates.cancellation() < before / 2; pass++) {
      before = conjugates.cancellation();
      Hessian next = before > 10 ? remeasure(hessian, conjugates) : null;
      if (next == null) {
        break;
      }
      hessian = next;
      conjugates = new Conjugates(hessian, surface.budget);
      noise = conjugates.relativeError();
    }
    Point end = newtonPoint(conjugates);
    List<Probe> probes = hessian.probes;
    Hessian there =
        end == null ? null : measure(end, probes.size(), k -> repeat(probes.get(k), end));
    if (there == null) {
      return conjugates;
    }
    doubt(hessian, there, conjugates.newtonLength() > FAR);
    return new Conjugates(hessian, surface.budget);
  }

  private @Nullable Hessian remeasure(Hessian old, Conjugates conjugates) {
    return measure(centre, old.probes.size(), k -> steps.along(conjugates, k, old.probes.get(k)));
  }

  private @Nullable Hessian measure(Point point, int count, IntFunction<@Nullable Probe> prober) {
    List<Probe> probes = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      Probe probe = prober.apply(k);
      if (probe == null) {
        return null;
      }
      probes.add(probe);
    }
    return Hessian.of(surface, point, probes);
  }

  /** Returns null if the step is long and does not go down. It moves x by at least a rounding. */
  private @Nullable Point newtonPoint(Conjugates conjugates) {
    double[] step = conjugates.newtonStep();
    double[] x = centre.x();
    Arrays.setAll(step, a -> step[a] + Math.signum(step[a]) * Math.ulp(x[a]));
    Point end = surface.at(x, 1, step);
    boolean astray = end != null && conjugates.newtonLength() > FAR && end.value() > centre.value();
    return astray ? null : end;
  }

  private @Nullable Probe repeat(Probe probe, Point end) {
    return Probe.of(surface, end, probe.step, probe.fine);
  }

  /**
   * Counts the change of each entry as an error. Far from a minimum any curvature may change, so
   * there it counts only along the steps whose curvature is gone.
   */
  private static void doubt(Hessian here, Hessian there, boolean far) {
    int m = here.probes.size();
    boolean[] counts = new boolean[m];
    double[] signs = new double[m];
    for (int k = 0; k < m; k++) {
      Probe before = here.probes.get(k);
      Probe after = there.probes.get(k);
      boolean gone = Math.abs(after.curvature) < 1e-3 * Math.abs(before.curvature);
      counts[k] = !far || gone || !before.isSignificant();
      signs[k] = Arrays.equals(before.step, after.step) ? 1 : -1;
    }
    for (int k = 0; k < m; k++) {
      for (int l = 0; l < m; l++) {
        if (counts[k] || counts[l]) {
          double change = Math.abs(signs[k] * signs[l] * there.entries[k][l] - here.entries[k][l]);
          double error = Math.max(there.errors[k][l], change / (FLEETING * SIGNIFICANT));
          here.errors[k][l] = Math.max(here.errors[k][l], error);
        }
      }
    }
  }

  private String remark(Conjugates conjugates) {
    List<String> remarks = new ArrayList<>();
    if (conjugates.newtonLength() > FAR) {
      remarks.add(
          Words.format(
              "x is not a minimum: the Newton step is %s%.2g standard errors > %s.",
              conjugates.allRise() ? "" : "at least ", conjugates.newtonLength(), FAR));
    }
    double error = Math.min(noise, conjugates.relativeError());
    if (error > 1e-3) {
      remarks.add(
          Words.format(
              "Noise or roughness may put the variances off by about %.1g%%.", 100 * error));
    }
    return String.join(" ", remarks);
  }
}
