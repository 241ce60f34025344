package io.qqn.internal.run;

import io.qqn.Engine;
import io.qqn.Preconditioner;
import io.qqn.Status;
import io.qqn.bindings.QqnCore;
import io.qqn.engine.Ending;
import io.qqn.engine.Machine;
import io.qqn.engine.Slots;
import io.qqn.engine.WireReader;
import io.qqn.internal.restarts.Restarts;
import io.qqn.internal.settings.Plan;
import io.qqn.internal.settings.Setting;
import java.io.IOException;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Drives an engine's machine, and adds what is the same on every engine: budgets, the clock, the
 * listener, the caller's preconditioner and restarts.
 */
public final class Run {
  /** What a run took, and whether its gradients came from differences or in a buffer. */
  public record Effort(
      long iterations,
      long evaluations,
      long failedSearches,
      long hops,
      boolean differenced,
      boolean buffered) {}

  /** The counts and nanoseconds that a checkpoint keeps. */
  public record Tally(
      long evaluations, long iterations, long failedSearches, long elapsed, boolean differenced) {}

  public final int n;
  public final Engine engine;
  public final Machine machine;
  public final Slots slots;
  private final Ending ending = new Ending();
  private boolean figuresUnread; // the machine has those of the ending, which few callers want

  private Plan plan;
  private @Nullable BooleanSupplier listener;
  private @Nullable ValueOnly valueOnly;
  private @Nullable Restarts restarts;

  private final int creator = System.identityHashCode(Thread.currentThread());
  private boolean started;
  private boolean listening;
  private volatile boolean closed;
  private int event;
  private long evaluations;
  private long iterations;
  private long failedSearches; // of the local runs that have ended
  private long startNanos;
  private boolean differenced;

  // The plan's limits, in the form that every tell compares.
  private long budget;
  private long budgetWithDifferences;
  private long maxIterations;
  private long timeLimitNanos;

  Run(int n, Plan plan, Engine engine, Machine machine, Slots slots) {
    this.n = n;
    this.engine = engine;
    this.machine = machine;
    this.slots = slots;
    follow(plan);
  }

  private void follow(Plan next) {
    plan = next;
    budget = (long) next.budget();
    budgetWithDifferences = next.budgetPerGradient() ? (long) (budget * (2.0 * n + 1)) : budget;
    maxIterations = (long) next.settings().get(Setting.MAX_ITERATIONS);
    timeLimitNanos = next.timeLimitNanos();
    OptionalLong seed = next.restartSeed();
    restarts = seed.isPresent() ? new Restarts(n, seed.getAsLong(), next.limits()) : null;
  }

  /** Sets what is asked after each iteration whether to go on. */
  public void listen(@Nullable BooleanSupplier next) {
    listener = next;
  }

  /** Starts from the point in slot 0. */
  public void start(boolean warm) {
    event = machine.start(warm);
    started = true;
    ending.status = Status.RUNNING;
    figuresUnread = false;
    evaluations = 0;
    iterations = 0;
    failedSearches = 0;
    differenced = false;
    if (valueOnly != null) {
      valueOnly.forget();
    }
    startNanos = timeLimitNanos == Long.MAX_VALUE ? 0 : System.nanoTime();
    if (restarts != null) {
      restarts.begin();
    }
  }

  /** Takes from another plan what may change between runs. */
  public void reconfigure(Plan other) {
    Plan next = plan.followedBy(other);
    next.limits().applyTo(machine, plan.limits());
    next.settings().applyRulesTo(machine);
    follow(next);
  }

  /** Counts one call of the objective. */
  public void count() {
    evaluations++;
  }

  /** Takes the value at the point on offer, whose calls have been counted. */
  public void tell(double value) {
    event = machine.tell(value);
    boolean iterated = (event & QqnCore.QQN_ITERATED) != 0;
    if ((event & QqnCore.QQN_PRECONDITION) != 0) {
      precondition();
    }
    if (iterated) {
      iterations++;
    }
    if (!iterated || listener == null) {
      settle(true);
      return;
    }
    boolean goOn = true;
    listening = true;
    try {
      goOn = listener.getAsBoolean();
    } finally {
      listening = false;
      if (!closed) {
        settle(goOn);
      }
    }
  }

  private void precondition() {
    Preconditioner operator = plan.method().operator();
    started = false; // stays so if the operator throws, for the iteration is then half done
    while (operator != null && (event & QqnCore.QQN_PRECONDITION) != 0) {
      operator.apply(slots.pointView(slot()), slots.gradientView(slot()));
      event = machine.tell(0);
    }
    started = true;
  }

  /** Decides whether the run goes on, hops to another basin, or ends. */
  private void settle(boolean goOn) {
    Status cut = goOn ? limitReached() : Status.STOPPED;
    boolean iterated = (event & QqnCore.QQN_ITERATED) != 0;
    if (differenced && iterated && valueOnly().stepsToLimit() && !finished()) {
      event = machine.stop(QqnCore.QQN_STATUS_STOPPED);
      end(cut, Status.PRECISION_LIMIT);
    } else if (cut != Status.RUNNING || finished()) {
      end(cut);
    }
  }

  /** Returns RUNNING, or the limit that allows no further call of the objective. */
  Status limitReached() {
    if (evaluations >= (differenced ? budgetWithDifferences : budget)) {
      return Status.MAX_EVALUATIONS;
    }
    if (evaluations == 0) {
      return Status.RUNNING;
    }
    if (iterations >= maxIterations && evaluated()) {
      return Status.MAX_ITERATIONS;
    }
    if (timeLimitNanos != Long.MAX_VALUE && System.nanoTime() - startNanos >= timeLimitNanos) {
      return Status.TIME_LIMIT;
    }
    return Thread.currentThread().isInterrupted() ? Status.INTERRUPTED : Status.RUNNING;
  }

  void beginDifferences() {
    differenced = true;
  }

  /** Returns what evaluates an objective that has no gradient. */
  public ValueOnly valueOnly() {
    if (valueOnly == null) {
      valueOnly = new ValueOnly(this);
    }
    return valueOnly;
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

  /** Ends the run at the start on offer, with the status and figures of a review. */
  void impose(Status status, Ending reviewed, double value) {
    event = machine.tell(value);
    if ((event & QqnCore.QQN_PRECONDITION) != 0) {
      precondition();
    }
    event = machine.stop(QqnCore.QQN_STATUS_STOPPED);
    ending.readFigures(machine);
    ending.status = status;
    ending.observed = reviewed.observed;
    ending.expected = reviewed.expected;
    ending.jump = reviewed.jump;
    hop(limitReached());
  }

  private void end(Status cut) {
    if (!finished()) {
      if (!evaluated()) {
        return; // a hop's start is on offer, and the machine stops only after an evaluation
      }
      event = machine.stop(Ending.codeOf(cut));
    }
    ending.readStatus(machine);
    end(cut, ending.status);
  }

  private void end(Status cut, Status status) {
    ending.status = status;
    figuresUnread = true;
    if (differenced && valueOnly().doubts(ending())) {
      if (cut == Status.RUNNING) {
        slots.copyToFirst(slot());
        event = machine.start(true);
        ending.status = Status.RUNNING;
        return;
      }
      ending.status = cut;
    }
    hop(cut);
  }

  private void hop(Status cut) {
    if (restarts != null && restarts.hop(ending(), cut, slots, slot())) {
      event = machine.start(false);
      ending.status = Status.RUNNING;
      if (valueOnly != null) {
        valueOnly.forget();
      }
    }
  }

  public Status status() {
    return ending.status;
  }

  public Ending ending() {
    if (figuresUnread) {
      ending.readFigures(machine);
      failedSearches += (long) fact(QqnCore.QQN_FACT_FAILED_SEARCHES);
      figuresUnread = false;
    }
    return ending;
  }

  public Effort effort() {
    ending();
    long hops = restarts == null ? 0 : restarts.hops();
    return new Effort(
        iterations, evaluations, failedSearches, hops, differenced, slots.gradientWasLent());
  }

  public Tally tally() {
    ending();
    long elapsed = timeLimitNanos == Long.MAX_VALUE ? 0 : System.nanoTime() - startNanos;
    return new Tally(evaluations, iterations, failedSearches, elapsed, differenced);
  }

  /** Goes on from a checkpoint, once all but the image has been read. */
  public void resume(Tally tally, WireReader image) throws IOException {
    evaluations = tally.evaluations();
    iterations = tally.iterations();
    failedSearches = tally.failedSearches();
    startNanos = System.nanoTime() - tally.elapsed();
    differenced = tally.differenced();
    event = machine.restore(image);
    if ((event & QqnCore.QQN_PRECONDITION) != 0 || (!running() && !finished())) {
      throw new IOException("its parts disagree about the state of the run");
    }
    started = true;
    if (running()) {
      settle(true); // a listener saves before this has been decided
    }
    if (running() && finished()) {
      throw new IOException("its image has finished without a status");
    }
  }

  public void close() {
    boolean first;
    synchronized (this) {
      first = !closed;
      closed = true;
    }
    machine.close();
    if (first) {
      slots.release(
          System.identityHashCode(Thread.currentThread()) == creator
              && !(started && running())
              && !listening);
    }
  }

  /** Whether the machine has been told a value since its last start, which a hop also is. */
  boolean evaluated() {
    return fact(QqnCore.QQN_FACT_EVALUATIONS) > 0;
  }

  private boolean finished() {
    return (event & QqnCore.QQN_FINISHED) != 0;
  }

  /** The slot on offer, or the result's once the run has ended. */
  public int slot() {
    return event & QqnCore.QQN_SLOT;
  }

  public int iterateSlot() {
    return finished() || !evaluated() ? slot() : 1 - slot();
  }

  public boolean running() {
    return ending.status == Status.RUNNING;
  }

  public double value() {
    return running() ? fact(QqnCore.QQN_FACT_VALUE) : ending().value;
  }

  public double fact(int fact) {
    return machine.get(fact);
  }

  public Plan plan() {
    return plan;
  }

  public @Nullable Restarts restarts() {
    return restarts;
  }

  public long evaluations() {
    return evaluations;
  }

  public long iterations() {
    return iterations;
  }

  public boolean started() {
    return started;
  }

  public boolean listening() {
    return listening;
  }

  public boolean closed() {
    return closed;
  }
}
