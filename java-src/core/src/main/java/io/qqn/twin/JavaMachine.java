package io.qqn.twin;

import io.qqn.bindings.QqnCore;
import io.qqn.engine.Machine;
import io.qqn.engine.Slots;
import io.qqn.engine.WireReader;
import io.qqn.engine.WireWriter;
import java.io.IOException;
import java.nio.DoubleBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Connects a {@link Descent} to the facade. Slot 0 holds the point on offer, slot 1 the iterate.
 */
public final class JavaMachine implements Machine {
  /** The vectors that a run may hold at once, beside its model. */
  private static final int WORKING_VECTORS = 32;

  private final Problem problem;
  private @Nullable Slots slots;
  private volatile @Nullable Descent run;
  private volatile boolean closed;

  /** Creates an engine for n variables. */
  public JavaMachine(int n) {
    problem = new Problem(n);
  }

  /** Chooses the model as the core does when it has a BLAS: pairs, at a fixed depth. */
  public void assumeBlas() {
    problem.assumeBlas();
  }

  @Override
  public void set(int option, double value) {
    problem.set(option, value);
  }

  @Override
  public void setVector(int vector, double[] values) {
    problem.setVector(vector, values);
  }

  @Override
  public void prepare(Slots lent) {
    problem.fixSizing();
    long heap = Runtime.getRuntime().maxMemory();
    if (bytes() > heap) {
      throw new OutOfMemoryError("the Java engine works on the heap, and -Xmx is " + heap);
    }
    slots = lent;
  }

  @Override
  public int start(boolean warm) {
    double[] start = read(slots().point(0));
    Descent earlier = run;
    Descent next = warm && earlier != null ? earlier.warmStart(start) : new Descent(problem, start);
    run = next;
    return publish(next);
  }

  @Override
  public int tell(double value) {
    Descent current = run();
    current.tell(value, read(slots().gradient(0)));
    return publish(current);
  }

  @Override
  public int stop(int status) {
    Descent current = evaluatedRun();
    if (!current.finished()) {
      current.stop(status);
    }
    return publish(current);
  }

  @Override
  public double get(int fact) {
    return switch (fact) {
      case QqnCore.QQN_FACT_MEMORY -> problem.sizing().memory();
      case QqnCore.QQN_FACT_LEAST_MEMORY -> problem.sizing().leastMemory();
      case QqnCore.QQN_FACT_MODEL -> problem.sizing().model();
      case QqnCore.QQN_FACT_THREADS -> 1;
      case QqnCore.QQN_FACT_BYTES -> (double) bytes();
      default -> run == null && !closed ? Double.NaN : factOf(run(), fact);
    };
  }

  @Override
  public void applyInverseHessian(double[] vector) {
    Descent current = evaluatedRun();
    System.arraycopy(current.model.times(current.here, vector), 0, vector, 0, vector.length);
  }

  @Override
  public void save(WireWriter out) throws IOException {
    new Image(run(), slots()).write(out);
  }

  @Override
  public int restore(WireReader in) throws IOException {
    Descent restored = new Descent(problem, new double[problem.n]);
    long first = in.readLong();
    if (first == SIGNATURE) {
      new Image(restored, slots()).read(in);
    } else {
      ImageVersion1.read(first, in, restored, slots());
    }
    run = restored;
    return event(restored);
  }

  @Override
  public void close() {
    closed = true;
    run = null;
  }

  private static double factOf(Descent run, int fact) {
    return switch (fact) {
      case QqnCore.QQN_FACT_STATUS ->
          run.finished() ? run.outcome.status() : QqnCore.QQN_STATUS_RUNNING;
      case QqnCore.QQN_FACT_VALUE -> run.here.value;
      case QqnCore.QQN_FACT_GRADIENT_NORM -> run.here.gradientNorm();
      case QqnCore.QQN_FACT_STEP -> run.lastSigma;
      case QqnCore.QQN_FACT_ITERATIONS -> (double) run.iterations;
      case QqnCore.QQN_FACT_EVALUATIONS -> (double) run.evaluations;
      case QqnCore.QQN_FACT_FAILED_SEARCHES -> (double) run.failedSearches;
      case QqnCore.QQN_FACT_OBSERVED -> run.outcome.observed();
      case QqnCore.QQN_FACT_EXPECTED -> run.outcome.expected();
      case QqnCore.QQN_FACT_JUMP ->
          run.finished() && run.outcome.status() == QqnCore.QQN_STATUS_STALLED
              ? run.inquiry.diagnosis.finding.jump()
              : 0;
      default -> Double.NaN;
    };
  }

  /** Fills the slots, and returns the event. */
  private int publish(Descent current) {
    slots().point(0).put(0, current.offered);
    slots().point(1).put(0, current.here.x);
    slots().gradient(1).put(0, current.here.g);
    return event(current);
  }

  private static int event(Descent current) {
    int event = current.finished() ? QqnCore.QQN_FINISHED | QqnCore.QQN_SLOT : 0;
    return current.iterated ? event | QqnCore.QQN_ITERATED : event;
  }

  private long bytes() {
    Sizing sizing = problem.sizing();
    long vectors = sizing.dense() ? 2L * problem.n : 4L * sizing.memory();
    return 8L * problem.n * (vectors + WORKING_VECTORS);
  }

  static double[] read(DoubleBuffer buffer) {
    double[] entries = new double[buffer.capacity()];
    buffer.get(0, entries);
    return entries;
  }

  private Slots slots() {
    return present(slots);
  }

  private Descent run() {
    return present(run);
  }

  private Descent evaluatedRun() {
    Descent current = run();
    return present(current.evaluated() ? current : null);
  }

  private <T> T present(@Nullable T part) {
    if (closed || part == null) {
      throw new IllegalStateException(closed ? "the solver is closed" : "no run has got this far");
    }
    return part;
  }
}
