package io.qqn;

import io.qqn.bindings.QqnCore;
import io.qqn.engine.Slots;
import io.qqn.internal.checkpoint.Checkpoint;
import io.qqn.internal.files.AtomicFile;
import io.qqn.internal.run.Assembly;
import io.qqn.internal.run.Run;
import io.qqn.internal.settings.Checks;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.DoubleBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A reusable solver for n variables, for one thread at a time. It offers a point, is told the value
 * and gradient there, and offers the next:
 *
 * <pre>{@code
 * solver.start(start);
 * while (solver.running()) {
 *   double x = solver.point().get(0);
 *   solver.gradient().put(0, Math.sinh(x));
 *   solver.tell(Math.cosh(x));
 * }
 * }</pre>
 *
 * <p>A start is n finite numbers, in a buffer those from its position to its limit. They are
 * copied, and never modified. If an objective throws, the same point is still on offer.
 *
 * <p>On the native engine, reuse allocates nothing but a {@link Result}. Use out of order, or after
 * {@link #close}, throws {@link IllegalStateException}.
 */
public final class Solver implements AutoCloseable {
  private final Run run;
  private final int n;

  // For objectives on arrays; allocated at first use.
  private double[] pointArray = {};
  private double[] gradientArray = {};

  Solver(Run run, @Nullable Listener listener) {
    this.run = run;
    this.n = run.n;
    listen(listener);
  }

  private void listen(@Nullable Listener listener) {
    Iteration iteration = new Iteration(run);
    run.listen(listener == null ? null : () -> listener.onIteration(iteration));
  }

  /**
   * {@return a solver for n variables, from 1 to 268,435,455, with all its memory allocated}
   *
   * @throws IllegalArgumentException if the options do not fit n, or the solver does not fit in
   *     memory
   */
  public static Solver create(int n, Options options) {
    Checks.between("n", n, 1, Checks.MOST_VARIABLES);
    Objects.requireNonNull(options, "options");
    return new Solver(Assembly.assemble(n, options.plan, false, Long.MAX_VALUE), options.listener);
  }

  /**
   * {@return a solver that goes on from where {@link #save} left one, with no listener} It runs on
   * the same engine, or on the Java engine where the native library is absent, as {@link
   * Engine#AUTO} does.
   *
   * @throws IOException if the file is damaged, cut short or newer than this release
   */
  public static Solver load(Path file) throws IOException {
    return new Solver(Checkpoint.read(Objects.requireNonNull(file, "file"), null), null);
  }

  /**
   * {@return a solver that goes on from where {@link #save} left one}
   *
   * @param options give the listener, the preconditioner's operator, the threads and the limits on
   *     evaluations, iterations and time. An engine that they name takes over if it has the method,
   *     unless the file has format version 1. All else comes from the file
   * @throws IOException if the file is damaged, cut short or newer than this release
   */
  public static Solver load(Path file, Options options) throws IOException {
    Objects.requireNonNull(file, "file");
    Objects.requireNonNull(options, "options");
    return new Solver(Checkpoint.read(file, options.plan), options.listener);
  }

  /** As {@link #load(Path)}. The stream is read just to the checkpoint's end, and left open. */
  public static Solver load(InputStream in) throws IOException {
    return new Solver(Checkpoint.read(Objects.requireNonNull(in, "in"), null), null);
  }

  /** As {@link #load(Path, Options)}, reading the stream as {@link #load(InputStream)} does. */
  public static Solver load(InputStream in, Options options) throws IOException {
    Objects.requireNonNull(in, "in");
    Objects.requireNonNull(options, "options");
    return new Solver(Checkpoint.read(in, options.plan), options.listener);
  }

  /**
   * Saves the run, at any time after a start. The file is replaced, but a crash or a full disk
   * leaves the previous one whole. A run that has ended is loaded as ended; {@link #warmStart} goes
   * on from it.
   */
  public void save(Path file) throws IOException {
    Objects.requireNonNull(file, "file");
    requireStarted();
    AtomicFile.write(file, this::save);
  }

  /** Writes the bytes that {@link #save(Path)} puts in a file, and flushes but does not close. */
  public void save(OutputStream out) throws IOException {
    Objects.requireNonNull(out, "out");
    requireStarted();
    Checkpoint.write(run, out);
  }

  /** Begins a run, and forgets the previous one. */
  public void start(double[] start) {
    begin(start, false);
  }

  /** Begins a run, and forgets the previous one. */
  public void start(DoubleBuffer start) {
    begin(start, false);
  }

  /**
   * Begins a run that keeps the curvature learned so far, for a new point or a changed objective.
   * The counts and limits start again.
   */
  public void warmStart(double[] start) {
    begin(start, true);
  }

  /** As {@link #warmStart(double[])}. */
  public void warmStart(DoubleBuffer start) {
    begin(start, true);
  }

  /**
   * As {@link #warmStart(double[])}, with other bounds, L1 weights, stopping rules, limits,
   * restarts or listener. The options must name the solver's method; their engine, memory,
   * evaluation time, precision, threads, instruction set and back end are not used.
   */
  public void warmStart(double[] start, Options options) {
    requireDrivable();
    Checks.point("start", start, n);
    Objects.requireNonNull(options, "options").plan.limits().checkSize(n);
    run.reconfigure(options.plan);
    listen(options.listener);
    begin(start, true);
  }

  private void begin(double[] start, boolean warm) {
    requireDrivable();
    Checks.point("start", start, n);
    Slots.copy(start, run.slots.point(0));
    run.start(warm);
  }

  private void begin(DoubleBuffer start, boolean warm) {
    requireDrivable();
    Checks.point("start", start, n);
    run.slots.point(0).put(0, start, start.position(), n);
    run.start(warm);
  }

  /** {@return whether a run has started and wants another evaluation} */
  public boolean running() {
    requireOpen();
    return run.started() && run.running();
  }

  /** {@return the point to evaluate: direct, read-only, and valid until {@link #tell}} */
  public DoubleBuffer point() {
    requireRunning();
    return run.slots.pointView(run.slot());
  }

  /** {@return where to write all of the gradient: direct, and valid until {@link #tell}} */
  public DoubleBuffer gradient() {
    requireRunning();
    return run.slots.gradientView(run.slot());
  }

  /**
   * Hands in the value at {@link #point}: without the L1 term, and NaN or +∞ outside the domain.
   * The listener and the checks of time and interruption run here.
   */
  public void tell(double value) {
    requireRunning();
    run.count();
    run.tell(value);
  }

  /** {@return how the run ended, after evaluating until it does} */
  @SuppressWarnings("overloads")
  public Status run(Objective objective) {
    Objects.requireNonNull(objective, "objective");
    if (pointArray.length == 0) {
      gradientArray = new double[n];
      pointArray = new double[n];
    }
    while (running()) {
      int slot = run.slot();
      Slots.copy(run.slots.point(slot), pointArray);
      Arrays.fill(gradientArray, 0);
      double value = objective.evaluate(pointArray, gradientArray);
      requireOpen();
      Slots.copy(gradientArray, run.slots.gradient(slot));
      tell(value);
    }
    return status();
  }

  /** {@return how the run ended, after evaluating until it does} */
  @SuppressWarnings("overloads") // callers with a lambda use minimize, whose start tells them apart
  public Status run(BufferObjective objective) {
    Objects.requireNonNull(objective, "objective");
    while (running()) {
      tell(objective.evaluate(point(), gradient()));
    }
    return status();
  }

  /** As {@link #run(Objective)} on values only; each gradient takes n to 2n more calls. */
  public Status run(ToDoubleFunction<double[]> objective) {
    Objects.requireNonNull(objective, "objective");
    while (running()) {
      requireDrivable();
      run.valueOnly().step(objective);
    }
    return status();
  }

  /** {@return the result of a whole run} */
  public Result minimize(Objective objective, double[] start) {
    Objects.requireNonNull(objective, "objective");
    start(start);
    run(objective);
    return result();
  }

  /** {@return the result of a whole run} */
  public Result minimize(BufferObjective objective, DoubleBuffer start) {
    Objects.requireNonNull(objective, "objective");
    start(start);
    run(objective);
    return result();
  }

  /** {@return the result of a whole run on an objective that gives the value only} */
  public Result minimize(ToDoubleFunction<double[]> objective, double[] start) {
    Objects.requireNonNull(objective, "objective");
    start(start);
    run(objective);
    return result();
  }

  /** {@return the result of the run, which must have ended} */
  public Result result() {
    requireStarted();
    if (run.running()) {
      throw new IllegalStateException("the run has not ended; go on while running() is true");
    }
    return new Result(run);
  }

  /** {@return how the run ended, or {@link Status#RUNNING}} */
  public Status status() {
    requireStarted();
    return run.status();
  }

  /** {@return the value at the solution or current iterate; NaN before its evaluation} */
  public double value() {
    requireStarted();
    return run.value();
  }

  /** Copies the solution, or during a run the current iterate, to an array of length n. */
  public void copySolution(double[] destination) {
    requireStarted();
    Checks.length("destination", Objects.requireNonNull(destination, "destination").length, n);
    Slots.copy(run.slots.point(run.iterateSlot()), destination);
  }

  /** {@return the calls of the objective in this run} */
  public long evaluations() {
    requireOpen();
    return run.evaluations();
  }

  /** {@return the iterations of this run} */
  public long iterations() {
    requireOpen();
    return run.iterations();
  }

  /**
   * {@return the inverse-Hessian estimate, as an operator that returns a new array} It applies the
   * solver's estimate at the time of the call, which is good along the recent steps and a guess in
   * other directions. Variables held at a bound count as zero. It is not offered with a {@link
   * Preconditioner}.
   */
  public UnaryOperator<double[]> inverseHessian() {
    requireStarted();
    return vector -> {
      requireStarted();
      Checks.point("vector", vector, n);
      double[] product = vector.clone();
      run.machine.applyInverseHessian(product);
      return product;
    };
  }

  /** {@return the number of variables} */
  public int size() {
    return n;
  }

  /** {@return the engine that runs: never {@link Engine#AUTO}} */
  public Engine engine() {
    return run.engine;
  }

  /** {@return how many threads the solver's own arithmetic uses} */
  public int threads() {
    requireOpen();
    return (int) run.fact(QqnCore.QQN_FACT_THREADS);
  }

  /**
   * Frees the solver's memory and threads. It may be called again, and from any thread. A solver
   * that is never closed is freed some time after it becomes unreachable.
   */
  @Override
  public void close() {
    run.close();
  }

  boolean sweepsInFloats() {
    return run.fact(QqnCore.QQN_FACT_MODEL) == QqnCore.QQN_MODEL_FLOAT_SWEEPS;
  }

  private void requireOpen() {
    if (run.closed()) {
      throw new IllegalStateException("the solver is closed");
    }
  }

  private void requireDrivable() {
    requireOpen();
    if (run.listening()) {
      throw new IllegalStateException("a listener cannot drive the solver that it watches");
    }
  }

  private void requireStarted() {
    requireOpen();
    if (!run.started()) {
      throw new IllegalStateException("no run has started; call start first");
    }
  }

  private void requireRunning() {
    requireDrivable();
    requireStarted();
    if (!run.running()) {
      throw new IllegalStateException("the run has ended; read its result, or start another");
    }
  }
}
