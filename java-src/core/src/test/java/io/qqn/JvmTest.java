package io.qqn;

import static io.qqn.testing.Problems.ROSENBROCK;
import static io.qqn.testing.Problems.array;
import static io.qqn.testing.Problems.rosenbrockStart;
import static io.qqn.testing.Runs.assertSameBits;
import static io.qqn.testing.Runs.finish;
import static io.qqn.testing.Runs.onBuffers;
import static io.qqn.testing.Runs.toArray;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.bytedeco.javacpp.PointerScope;
import org.junit.jupiter.api.Test;

class JvmTest extends OnBothEngines {
  private static final double[] START = {-1.2, 1};

  private Solver solver() {
    return Solver.create(2, options().build());
  }

  @Test
  void anExceptionFromTheObjectiveReachesTheCaller() {
    RuntimeException fault = new ArithmeticException("mine");
    AtomicInteger calls = new AtomicInteger();
    Objective f =
        (x, gradient) -> {
          if (calls.incrementAndGet() == 7) {
            throw fault;
          }
          return ROSENBROCK.evaluate(x, gradient);
        };
    try (Solver solver = solver()) {
      assertThatThrownBy(() -> solver.minimize(f, START)).isSameAs(fault);
      assertSameBits(solver.minimize(f, START), rosenbrock(options()));
    }
  }

  @Test
  void anErrorFromTheListenerReachesTheCaller() {
    Error fault = new StackOverflowError("mine");
    AtomicInteger calls = new AtomicInteger();
    Listener listener =
        iteration -> {
          if (calls.incrementAndGet() == 3) {
            throw fault;
          }
          return true;
        };
    try (Solver solver = Solver.create(2, options().listener(listener).build())) {
      assertThatThrownBy(() -> solver.minimize(ROSENBROCK, START)).isSameAs(fault);
      assertSameBits(solver.minimize(ROSENBROCK, START), rosenbrock(options()));
    }
  }

  @Test
  void anObjectiveMayRunAnotherMinimization() {
    Result alone = rosenbrock(options());
    Objective nesting =
        (x, gradient) -> {
          assertSameBits(rosenbrock(options()), alone);
          return ROSENBROCK.evaluate(x, gradient);
        };
    assertSameBits(minimize(nesting, START), alone);
  }

  @Test
  void sixtyFourThreadsDoNotDisturbEachOther() throws Exception {
    List<Callable<Result>> runs = new ArrayList<>();
    for (int n = 2; n < 66; n++) {
      double[] start = rosenbrockStart(n);
      runs.add(() -> minimize(ROSENBROCK, options().maxEvaluations(60), start));
    }
    ExecutorService threads = Executors.newFixedThreadPool(runs.size());
    try {
      List<Future<Result>> together = threads.invokeAll(runs);
      for (int i = 0; i < runs.size(); i++) {
        assertSameBits(together.get(i).get(), runs.get(i).call());
      }
    } finally {
      threads.shutdown();
    }
  }

  @Test
  void anObjectiveThatWritesToItsPointDoesNoHarm() {
    Objective scribbling =
        (x, gradient) -> {
          double value = ROSENBROCK.evaluate(x, gradient);
          Arrays.fill(x, Double.NaN);
          return value;
        };
    double[] start = START.clone();
    assertSameBits(minimize(scribbling, start), rosenbrock(options()));
    assertThat(start).isEqualTo(START);
  }

  @Test
  void useOutOfOrderIsRefused() {
    try (Solver solver = solver()) {
      assertThatIllegalStateException().isThrownBy(() -> solver.tell(1));
      assertThatIllegalStateException().isThrownBy(solver::result);
      solver.minimize(ROSENBROCK, START);
      assertThatIllegalStateException().isThrownBy(() -> solver.tell(1));
    }
  }

  @Test
  void aClosedSolverRefusesUseAndItsBuffersAreOnlyStale() {
    Solver solver = solver();
    solver.start(START);
    DoubleBuffer point = solver.point();
    DoubleBuffer gradient = solver.gradient();
    solver.close();
    solver.close();
    assertThatIllegalStateException().isThrownBy(() -> solver.tell(1));
    assertThatIllegalStateException().isThrownBy(() -> solver.start(START));
    Objective writingToStaleBuffer =
        (x, g) -> {
          gradient.put(0, Double.NaN);
          return ROSENBROCK.evaluate(x, g);
        };
    assertSameBits(minimize(writingToStaleBuffer, START), rosenbrock(options()));
    assertThat(toArray(point, 2)).isEqualTo(START);
  }

  @Test
  void closeFromInsideTheObjectiveEndsTheRun() {
    Solver solver = solver();
    Objective closing =
        (x, gradient) -> {
          solver.close();
          return ROSENBROCK.evaluate(x, gradient);
        };
    assertThatIllegalStateException().isThrownBy(() -> solver.minimize(closing, START));
  }

  @Test
  void closeFromAnotherThreadEndsTheRun() throws InterruptedException {
    int n = 20_000;
    for (int round = 0; round < 8; round++) {
      Solver solver = Solver.create(n, options().memory(5).build());
      Thread closer = new Thread(solver::close);
      AtomicInteger calls = new AtomicInteger(round / 2);
      Objective f =
          (x, gradient) -> {
            double value = ROSENBROCK.evaluate(x, gradient);
            if (calls.getAndDecrement() == 0) {
              closer.start();
            }
            return value;
          };
      assertThatIllegalStateException().isThrownBy(() -> solver.minimize(f, rosenbrockStart(n)));
      closer.join();
    }
  }

  @Test
  void movingTheBuffersChangesNothing() {
    try (Solver solver = solver()) {
      solver.start(START);
      while (solver.running()) {
        double[] x = new double[2];
        double[] gradient = new double[2];
        solver.point().get(x).limit(1);
        double value = ROSENBROCK.evaluate(x, gradient);
        solver.gradient().put(gradient).limit(0);
        solver.tell(value);
      }
      assertSameBits(solver.result(), rosenbrock(options()));
    }
  }

  @Test
  @SuppressWarnings("try")
  void aSolverOutlivesTheCallersPointerScope() {
    Solver solver;
    try (PointerScope scope = new PointerScope()) {
      solver = solver();
      solver.start(START);
    }
    try (solver) {
      assertSameBits(finish(solver, ROSENBROCK), rosenbrock(options()));
    }
  }

  @Test
  void anyKindOfStartBufferGivesTheSameResult() {
    List<DoubleBuffer> starts = new ArrayList<>();
    starts.add(DoubleBuffer.wrap(START));
    starts.add(DoubleBuffer.wrap(START).asReadOnlyBuffer());
    starts.add(DoubleBuffer.wrap(array(9, -1.2, 1, 9)).slice(1, 2));
    starts.add(DoubleBuffer.wrap(array(9, -1.2, 1, 9), 1, 2));
    for (ByteOrder order : List.of(ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN)) {
      ByteBuffer unaligned = ByteBuffer.allocateDirect(17).slice(1, 16);
      starts.add(unaligned.order(order).asDoubleBuffer().put(0, START));
    }
    for (DoubleBuffer start : starts) {
      Result result = Qqn.minimize(onBuffers(ROSENBROCK, 2), start, options().build());
      assertSameBits(result, rosenbrock(options()));
      assertThat(start).isEqualTo(DoubleBuffer.wrap(START));
    }
  }

  @Test
  void aSolverTooLargeForTheMachineIsRefusedAtCreation() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Solver.create(268_435_455, options().memory(500).build()).close())
        .withMessageContainingAll("bytes", "memory");
  }
}
