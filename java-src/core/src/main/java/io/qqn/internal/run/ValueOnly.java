package io.qqn.internal.run;

import io.qqn.Status;
import io.qqn.engine.Ending;
import io.qqn.engine.Slots;
import io.qqn.engine.WireReader;
import io.qqn.engine.WireWriter;
import io.qqn.internal.differences.Gradient;
import io.qqn.internal.differences.Neighbourhood;
import io.qqn.internal.differences.Review;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/**
 * Runs an objective that has no gradient. Every call counts against the run's limits. The engine
 * takes its gradients for exact, so its endings are only claims: each is followed by a warm start
 * at the same point, whose gradient is reviewed and either ends the run or takes it on.
 */
public final class ValueOnly {
  private static final int MOST_REVIEWS = 12;

  /** Nobody would miss this share of the descent, or of 1 if that is less. */
  private static final double NEGLIGIBLE = 1e-12;

  /** A run that ends with the value and x at this many times the start's may have no minimum. */
  private static final double FAR = 1e6;

  private final Run run;
  private final Neighbourhood here;
  private final Gradient gradient;
  private final Gradient beforeStep;
  private final Review review;
  private final boolean rejectsRises; // whether the method is known never to take one
  private final double[] iterate;
  private final double[] standIn;
  private ToDoubleFunction<double[]> objective = x -> Double.NaN;
  private Status cut = Status.RUNNING;
  private boolean first; // whether the next call is the first of its step

  /** The ending under review, if its status is not RUNNING. */
  private final Ending claim = new Ending();

  private int reviews;
  private double reviewedValue;
  private int rejections; // since the last step
  private double startValue;
  private double startSize; // NaN before the first call
  private boolean lost; // whether the iterate's gradient cannot be told from zero

  ValueOnly(Run run) {
    this.run = run;
    here = new Neighbourhood(run.n, this::call);
    gradient = new Gradient(run.n);
    beforeStep = new Gradient(run.n);
    review = new Review(gradient);
    rejectsRises = run.plan().method().runsInJava();
    iterate = new double[run.n];
    standIn = new double[run.n];
    forget();
  }

  /** Begins a local run. */
  void forget() {
    gradient.forget();
    claim.status = Status.RUNNING;
    reviews = 0;
    rejections = 0;
    startValue = 0;
    startSize = Double.NaN;
    lost = false;
  }

  /** Evaluates at the point on offer, and tells the run. */
  public void step(ToDoubleFunction<double[]> function) {
    objective = function;
    run.beginDifferences();
    here.limits = run.plan().limits();
    Slots.copy(run.slots.point(run.slot()), here.x);
    cut = Status.RUNNING;
    first = true;
    beforeStep.copyFrom(gradient);
    here.evaluate();
    if (Double.isNaN(startSize)) {
      startValue = here.value;
      startSize = largest(here.x);
    }
    if (claim.status != Status.RUNNING) {
      review();
      return;
    }
    boolean tooHigh = standsIn();
    boolean known =
        tooHigh || (Double.isFinite(here.value) && gradient.estimate(here, rejections > 1));
    if (!known || cut != Status.RUNNING) {
      Arrays.fill(standIn, Double.NaN);
    }
    boolean estimated = known && !tooHigh && cut == Status.RUNNING;
    Slots.copy(estimated ? gradient.slopes : standIn, run.slots.gradient(run.slot()));
    if (cut == Status.RUNNING) {
      lost = estimated && gradient.isLost(here);
      rejections++;
      run.tell(here.value);
    } else {
      run.abandon(cut, here.value);
    }
  }

  /** Returns NaN once a limit has been reached. A step's first call has been allowed already. */
  private double call(double[] point) {
    if (cut == Status.RUNNING && !first) {
      cut = run.limitReached();
    }
    first = false;
    if (cut != Status.RUNNING) {
      return Double.NaN;
    }
    run.count();
    double value;
    boolean returned = false;
    try {
      value = objective.applyAsDouble(point);
      returned = true;
    } finally {
      if (!returned) {
        gradient.copyFrom(beforeStep); // the same point is still on offer, for the same differences
      }
    }
    if (run.closed()) {
      throw new IllegalStateException("the solver is closed");
    }
    return value;
  }

  /** A point that the search will reject for its value needs no gradient of its own. */
  private boolean standsIn() {
    if (!run.evaluated() || here.limits.hasL1() || !rejectsRises) {
      return false;
    }
    double rise = here.value - run.value();
    if (!(rise > 1e3 * gradient.noise(here) + 1e-9 * Math.abs(here.value))) {
      return false;
    }
    Slots.copy(run.slots.point(run.iterateSlot()), iterate);
    Slots.copy(run.slots.gradient(run.iterateSlot()), standIn);
    return gradient.extrapolate(here, iterate, rise, standIn);
  }

  /** Hears that the point has become the iterate, and returns whether the run can go no further. */
  boolean stepsToLimit() {
    boolean atLimit = lost;
    rejections = 0;
    lost = false;
    return atLimit;
  }

  /** Returns whether an ending of the engine must be reviewed. */
  boolean doubts(Ending ending) {
    boolean doubtful =
        switch (ending.status) {
          case GRADIENT_TOLERANCE ->
              !(gradient.isClear() || run.plan().hasGradientTolerance())
                  || ending.gradientNorm == 0;
          case PRECISION_LIMIT, STALLED, WRONG_GRADIENT -> true;
          default -> false;
        };
    if (!doubtful || claim.status != Status.RUNNING) {
      return false;
    }
    claim.copyFrom(ending);
    lost = false;
    return true;
  }

  private void review() {
    boolean known = Double.isFinite(here.value) && review.examine(here);
    Status status = known ? verdict() : Status.STALLED;
    if (status != Status.RUNNING && hasRunOff()) {
      status = Status.UNBOUNDED;
    }
    if (cut != Status.RUNNING || !known) { // the slot still has the claim's gradient
      run.impose(cut == Status.RUNNING ? status : cut, claim, claim.value - penalty());
      return;
    }
    Slots.copy(gradient.slopes, run.slots.gradient(run.slot()));
    if (status == Status.RUNNING) {
      claim.status = Status.RUNNING;
      reviews++;
      reviewedValue = here.value;
      rejections = 0;
      run.tell(here.value);
      return;
    }
    if (status == Status.UNBOUNDED) {
      claim.observed = here.value;
      claim.expected = startValue;
    } else if (status != Status.GRADIENT_TOLERANCE) {
      claim.observed = gradient.gain(here);
      claim.expected = gradient.noise(here);
    }
    claim.jump = status == Status.STALLED ? Math.max(claim.jump, gradient.jump) : 0;
    run.impose(status, claim, here.value);
  }

  private Status verdict() {
    double noise = gradient.noise(here);
    double gain = gradient.gain(here);
    double negligible = NEGLIGIBLE * Math.min(1, gradient.descent(here));
    boolean claimed = claim.status.converged() && !review.kinked;
    if (claimed && gain <= negligible) {
      return claim.status;
    }
    if (!review.kinked && gradient.isLost(here) && gain <= (2 + run.n / 16.0) * noise) {
      return Status.PRECISION_LIMIT;
    }
    double worthwhile = Math.max(16 * noise, 1e-6 * Math.min(gradient.descent(here), gain));
    boolean fell = reviews == 0 || here.value < reviewedValue - worthwhile;
    boolean hopeless = claim.jump == Double.POSITIVE_INFINITY && reviews > 0;
    if (reviews < MOST_REVIEWS && !hopeless && (fell || review.improved)) {
      return Status.RUNNING;
    }
    // Another try has brought nothing, so a gain that is all but lost will do.
    boolean smooth = !review.kinked && claim.jump == 0 && gradient.jump == 0;
    boolean slight = smooth && gain <= Math.min(100 * negligible, 1e3 * noise);
    return slight || (claimed && gain <= noise) ? Status.PRECISION_LIMIT : Status.STALLED;
  }

  /** Far out, the rounding of x can end a fall that has no end. Twice x is then lower still. */
  private boolean hasRunOff() {
    return -here.value > FAR * Math.max(1, Math.abs(startValue))
        && largest(here.x) > FAR * Math.max(1, startSize)
        && here.changeAtDouble() < (here.value - startValue) / 4;
  }

  private double penalty() {
    double sum = 0;
    for (int i = 0; i < here.x.length; i++) {
      sum += here.limits.weight(i) * Math.abs(here.x[i]);
    }
    return sum;
  }

  private static double largest(double[] x) {
    double largest = 0;
    for (double entry : x) {
      largest = Math.max(largest, Math.abs(entry));
    }
    return largest;
  }

  public void write(WireWriter out) throws IOException {
    gradient.write(out);
    claim.write(out);
    out.writeDouble(claim.jump);
    out.writeLong(reviews);
    out.writeLong(rejections);
    out.writeDouble(reviewedValue);
    out.writeDouble(startValue);
    out.writeDouble(startSize);
    out.writeFlag(lost);
  }

  public void read(WireReader in) throws IOException {
    gradient.read(in);
    claim.read(in);
    claim.jump = in.readDouble();
    reviews = in.readInt(0, MOST_REVIEWS);
    rejections = in.readInt(0, Integer.MAX_VALUE);
    reviewedValue = in.readDouble();
    startValue = in.readDouble();
    startSize = in.readDouble();
    lost = in.readFlag();
  }
}
