package io.qqn.twin;

import io.qqn.bindings.QqnCore;
import io.qqn.engine.Machine;
import io.qqn.engine.Slots;
import io.qqn.engine.WireReader;
import io.qqn.engine.WireWriter;
import java.io.IOException;
import java.nio.DoubleBuffer;
import org.jspecify.annotations.Nullable;

/** Connects a {@link Run} to the facade. Slot 0 holds the point on offer, slot 1 the iterate. */
public final class JavaMachine implements Machine {
  /** The vectors that a run may hold at once, beside its pairs and their restricted copies. */
  private static final int WORKING_VECTORS = 32;

  private final Problem problem;
  private @Nullable Slots slots;
  private volatile @Nullable Run run;
  private volatile boolean closed;

  /** Creates an engine for n variables. */
  public JavaMachine(int n) {
    problem = new Problem(n);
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
    long heap = Runtime.getRuntime().maxMemory();
    if (bytes() > heap) {
      throw new OutOfMemoryError("the Java engine works on the heap, and -Xmx is " + heap);
    }
    slots = lent;
  }

  @Override
  public int start(boolean warm) {
    double[] start = read(slots().point(0));
    Run earlier = run;
    Run next = warm && earlier != null ? earlier.warmStart(start) : new Run(problem, start);
    run = next;
    return publish(next);
  }

  @Override
  public int tell(double value) {
    Run current = run();
    current.tell(value, read(slots().gradient(0)));
    return publish(current);
  }

  @Override
  public int stop(int status) {
    Run current = evaluatedRun();
    if (!current.finished()) {
      current.stop(status);
    }
    return publish(current);
  }

  @Override
  public double get(int fact) {
    return switch (fact) {
      case QqnCore.QQN_FACT_MEMORY -> problem.memory();
      case QqnCore.QQN_FACT_THREADS -> 1;
      case QqnCore.QQN_FACT_BYTES -> (double) bytes();
      default -> run == null && !closed ? Double.NaN : factOf(run(), fact);
    };
  }

  @Override
  public void applyInverseHessian(double[] vector) {
    Run current = evaluatedRun();
    System.arraycopy(current.model.times(current.here, vector), 0, vector, 0, vector.length);
  }

  @Override
  public void save(WireWriter out) throws IOException {
    run().visit(Archive.saving(out));
    out.writeDoubles(read(slots().gradient(0)));
    // Restarts leave their best point here when they end.
    out.writeDoubles(read(slots().point(1)));
    out.writeDoubles(read(slots().gradient(1)));
  }

  @Override
  public int restore(WireReader in) throws IOException {
    double[] vector = new double[problem.n];
    Run restored = new Run(problem, vector);
    restored.visit(Archive.restoring(in));
    run = restored;
    int event = publish(restored);
    for (DoubleBuffer slot :
        new DoubleBuffer[] {slots().gradient(0), slots().point(1), slots().gradient(1)}) {
      in.readDoubles(vector);
      slot.put(0, vector);
    }
    return event;
  }

  @Override
  public void close() {
    closed = true;
    run = null;
  }

  private static double factOf(Run run, int fact) {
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
      default -> Double.NaN;
    };
  }

  /** Fills the slots, and returns the event. */
  private int publish(Run current) {
    slots().point(0).put(0, current.offered);
    slots().point(1).put(0, current.here.x);
    slots().gradient(1).put(0, current.here.g);
    int event = current.finished() ? QqnCore.QQN_FINISHED | QqnCore.QQN_SLOT : 0;
    return current.iterated ? event | QqnCore.QQN_ITERATED : event;
  }

  private long bytes() {
    return 8L * problem.n * (4L * problem.memory() + WORKING_VECTORS);
  }

  private double[] read(DoubleBuffer buffer) {
    double[] entries = new double[problem.n];
    buffer.get(0, entries);
    return entries;
  }

  private Slots slots() {
    return present(slots);
  }

  private Run run() {
    return present(run);
  }

  private Run evaluatedRun() {
    Run current = run();
    return present(current.evaluated() ? current : null);
  }

  private <T> T present(@Nullable T part) {
    if (closed || part == null) {
      throw new IllegalStateException(closed ? "the solver is closed" : "no run has got this far");
    }
    return part;
  }
}
