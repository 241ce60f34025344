package io.qqn;

import io.qqn.bindings.QqnCore;
import io.qqn.engine.Machine;
import io.qqn.engine.WireReader;
import io.qqn.engine.WireWriter;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Drives an engine's machine, and adds what is the same on every engine: budgets, the clock, the
 * listener, the caller's preconditioner and restarts.
 */
final class Run {
  private static final long DEFAULT_BUDGET = 100_000;
  private static final long DEFAULT_BUDGET_WITH_RESTARTS = 10_000;

  private final int n;
  private final Engine engine;
  private final Machine machine;
  private final Vectors vectors;
  private final Iteration iteration = new Iteration(this);
  private final Ending ending = new Ending();
  private Options options;
  private @Nullable Restarts restarts;

  private boolean started;
  private boolean listening;
  private volatile boolean closed;
  private int event;
  private long evaluations;
  private long iterations;
  private long failedSearches; // of the local runs that have ended
  private long startNanos;

  /** The size of the start's value if gradients come from differences, else NaN. */
  private double differenceScale = Double.NaN;

  Run(int n, Options options, Engine engine, Machine machine, Vectors vectors) {
    this.n = n;
    this.options = options;
    this.engine = engine;
    this.machine = machine;
    this.vectors = vectors;
    restarts = restartsFor(n, options);
  }

  private static @Nullable Restarts restartsFor(int n, Options options) {
    return options.restartSeed.isPresent() ? new Restarts(n, options) : null;
  }

  /** Starts from the point in slot 0. */
  void start(boolean warm) {
    event = machine.start(warm);
    started = true;
    ending.status = Status.RUNNING;
    evaluations = 0;
    iterations = 0;
    failedSearches = 0;
    differenceScale = Double.NaN;
    startNanos = options.timeLimitNanos == Long.MAX_VALUE ? 0 : System.nanoTime();
    if (restarts != null) {
      restarts.begin();
    }
  }

  /** Takes options that differ only in what may change between runs. */
  void reconfigure(Options next) {
    next.limits.applyTo(machine, options.limits);
    next.settings.applyRulesTo(machine);
    options = next;
    restarts = restartsFor(n, next);
  }

  /** Counts one call of the objective. */
  void count() {
    evaluations++;
  }

  /** Takes the value at the point on offer, whose calls have been counted. */
  void tell(double value) {
    event = machine.tell(value);
    boolean iterated = (event & QqnCore.QQN_ITERATED) != 0;
    if ((event & QqnCore.QQN_PRECONDITION) != 0) {
      precondition();
    }
    if (iterated) {
      iterations++;
    }
    Listener listener = options.listener;
    if (!iterated || listener == null) {
      settle(true);
      return;
    }
    boolean goOn = true;
    listening = true;
    try {
      goOn = listener.onIteration(iteration);
    } finally {
      listening = false;
      if (!closed) {
        settle(goOn);
      }
    }
  }

  private void precondition() {
    Preconditioner operator = options.method.operator;
    started = false; // stays so if the operator throws, for the iteration is then half done
    while (operator != null && (event & QqnCore.QQN_PRECONDITION) != 0) {
      operator.apply(vectors.pointView(slot()), vectors.gradientView(slot()));
      event = machine.tell(0);
    }
    started = true;
  }

  /** Decides whether the run goes on, hops to another basin, or ends. */
  private void settle(boolean goOn) {
    Status cut = goOn ? limitReached() : Status.STOPPED;
    if (cut != Status.RUNNING || finished()) {
      end(cut);
    }
  }

  /** Returns RUNNING, or the limit that allows no further call of the objective. */
  Status limitReached() {
    if (evaluations >= budget()) {
      return Status.MAX_EVALUATIONS;
    }
    if (evaluations == 0) {
      return Status.RUNNING;
    }
    if (iterations >= options.maxIterations && evaluated()) {
      return Status.MAX_ITERATIONS;
    }
    if (options.timeLimitNanos != Long.MAX_VALUE
        && System.nanoTime() - startNanos >= options.timeLimitNanos) {
      return Status.TIME_LIMIT;
    }
    return Thread.currentThread().isInterrupted() ? Status.INTERRUPTED : Status.RUNNING;
  }

  private long budget() {
    if (options.maxEvaluations > 0) {
      return options.maxEvaluations;
    }
    long budget = restarts == null ? DEFAULT_BUDGET : DEFAULT_BUDGET_WITH_RESTARTS;
    return Double.isNaN(differenceScale) ? budget : budget * (2L * n + 1);
  }

  /** Ends the run while differences are being taken at the point on offer, whose value is given. */
  void abandon(Status cut, double value) {
    if (!evaluated()) {
      // There is no earlier point to return, so return this one, with its gradient unknown.
      event = machine.tell(value);
    }
    end(cut);
    if (ending.status == Status.NON_FINITE_START) {
      ending.status = cut;
    }
  }

  private void end(Status cut) {
    if (!finished()) {
      if (!evaluated()) {
        return; // a hop's start is on offer, and the machine stops only after an evaluation
      }
      event = machine.stop(cut.code);
    }
    ending.readFrom(machine);
    failedSearches += (long) fact(QqnCore.QQN_FACT_FAILED_SEARCHES);
    if (restarts != null && restarts.hop(ending, cut, vectors.slots, slot())) {
      event = machine.start(false);
      ending.status = Status.RUNNING;
    }
  }

  Result result() {
    return new Result(
        Vectors.toArray(vectors.slots.point(slot())),
        Vectors.toArray(vectors.slots.gradient(slot())),
        ending.copy(),
        new Result.Effort(
            iterations,
            evaluations,
            failedSearches,
            restarts == null ? 0 : restarts.hops(),
            !Double.isNaN(differenceScale)),
        engine);
  }

  long elapsedNanos() {
    return options.timeLimitNanos == Long.MAX_VALUE ? 0 : System.nanoTime() - startNanos;
  }

  void write(WireWriter out, long elapsedNanos) throws IOException {
    out.writeLong(evaluations);
    out.writeLong(iterations);
    out.writeLong(failedSearches);
    out.writeLong(elapsedNanos);
    out.writeDouble(differenceScale);
    ending.write(out);
    if (restarts != null) {
      restarts.write(out);
    }
    machine.save(out);
  }

  void read(WireReader in) throws IOException {
    evaluations = in.readLong(0, Long.MAX_VALUE / 2);
    iterations = in.readLong(0, Long.MAX_VALUE / 2);
    failedSearches = in.readLong(0, Long.MAX_VALUE / 2);
    startNanos = System.nanoTime() - in.readLong(0, Long.MAX_VALUE / 2);
    differenceScale = in.readDouble();
    ending.read(in);
    if (restarts != null) {
      restarts.read(in);
    }
    event = machine.restore(in);
    if ((event & QqnCore.QQN_PRECONDITION) != 0 || (!running() && !finished())) {
      throw new IOException("its parts disagree about the state of the run");
    }
    started = true;
    if (running()) {
      settle(true); // a listener saves before this has been decided
    }
  }

  void close() {
    closed = true;
    machine.close();
  }

  /** Whether the machine has been told a value since its last start, which a hop also is. */
  private boolean evaluated() {
    return fact(QqnCore.QQN_FACT_EVALUATIONS) > 0;
  }

  private boolean finished() {
    return (event & QqnCore.QQN_FINISHED) != 0;
  }

  /** The slot on offer, or the result's once the run has ended. */
  int slot() {
    return event & QqnCore.QQN_SLOT;
  }

  int iterateSlot() {
    return finished() || !evaluated() ? slot() : 1 - slot();
  }

  boolean running() {
    return ending.status == Status.RUNNING;
  }

  double value() {
    return running() ? fact(QqnCore.QQN_FACT_VALUE) : ending.value;
  }

  double fact(int fact) {
    return machine.get(fact);
  }

  void applyInverseHessian(double[] vector) {
    machine.applyInverseHessian(vector);
  }

  /** Returns the size of values that differences are judged by; the first value sets it. */
  double differenceScale(double value) {
    if (Double.isNaN(differenceScale)) {
      differenceScale = Double.isFinite(value) ? Math.abs(value) : 0;
    }
    return differenceScale;
  }

  int size() {
    return n;
  }

  Options options() {
    return options;
  }

  Engine engine() {
    return engine;
  }

  Vectors vectors() {
    return vectors;
  }

  Status status() {
    return ending.status;
  }

  long evaluations() {
    return evaluations;
  }

  long iterations() {
    return iterations;
  }

  boolean started() {
    return started;
  }

  boolean listening() {
    return listening;
  }

  boolean closed() {
    return closed;
  }
}
