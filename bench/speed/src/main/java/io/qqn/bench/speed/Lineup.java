package io.qqn.bench.speed;

import static io.qqn.bench.speed.race.Contender.BREEZE;
import static io.qqn.bench.speed.race.Contender.FLOOR;
import static io.qqn.bench.speed.race.Contender.LBFGSPP;
import static io.qqn.bench.speed.race.Contender.LIBLBFGS;
import static io.qqn.bench.speed.race.Contender.QQN_1;
import static io.qqn.bench.speed.race.Contender.QQN_2;
import static io.qqn.bench.speed.race.Contender.QQN_ARRAYS;
import static io.qqn.bench.speed.race.Contender.QQN_AVX2;
import static io.qqn.bench.speed.race.Contender.QQN_BUFFERS;
import static io.qqn.bench.speed.race.Contender.QQN_FLOAT;
import static io.qqn.bench.speed.race.Contender.QQN_ONE_SHOT;
import static io.qqn.bench.speed.race.Contender.QQN_OPENBLAS;
import static io.qqn.bench.speed.race.Contender.QQN_TWO_CALLERS;
import static io.qqn.bench.speed.race.Contender.SCIPY;

import io.qqn.bench.speed.race.Contender;
import io.qqn.bench.speed.race.Task;
import java.util.List;

/** Who races on each task, and at which sizes. */
final class Lineup {
  private Lineup() {}

  static List<Integer> sizes(Task task) {
    return switch (task) {
      case SWEEP -> List.of(1_000, 10_000, 100_000, 1_000_000, 10_000_000);
      case BOUNDED -> List.of(1_000_000);
      case SOLVE -> List.of(100_000);
      case SMALL -> List.of(2, 10, 100);
      case LATENCY -> List.of(10);
      case SOFTMAX -> List.of(10_000, 100_000);
    };
  }

  /** Those compared by a target stand together, so that they share a heat when memory is short. */
  static List<Contender> contenders(Task task, int n) {
    return switch (task) {
      case SWEEP ->
          List.of(
              QQN_1,
              FLOOR,
              LBFGSPP,
              LIBLBFGS,
              QQN_2,
              QQN_FLOAT,
              QQN_ARRAYS,
              BREEZE,
              QQN_AVX2,
              QQN_OPENBLAS,
              SCIPY);
      case BOUNDED -> List.of(QQN_1, QQN_2, LBFGSPP);
      case SOLVE -> List.of(QQN_1, QQN_2, LBFGSPP, LIBLBFGS, BREEZE, SCIPY);
      case SMALL ->
          n == 2
              ? List.of(QQN_ARRAYS, QQN_ONE_SHOT, QQN_TWO_CALLERS, LBFGSPP, LIBLBFGS, BREEZE, SCIPY)
              : List.of(QQN_ARRAYS, QQN_BUFFERS, LBFGSPP, LIBLBFGS, BREEZE, SCIPY);
      case LATENCY -> List.of(QQN_ARRAYS, QQN_ONE_SHOT, LBFGSPP, LIBLBFGS, BREEZE, SCIPY);
      case SOFTMAX -> List.of(QQN_1, QQN_BUFFERS);
    };
  }

  /** Throws if {@code task} cannot be measured with {@code n} variables. */
  static void checkSize(Task task, int n) {
    int least =
        switch (task) {
          case SMALL, LATENCY -> 2;
          case SOFTMAX -> 2000;
          default -> 500; // A shorter chain converges while it is being timed.
        };
    int most = least == 2 ? 1000 : 268_435_455;
    if (n < least || n > most) {
      throw new IllegalArgumentException(
          "--sizes has " + n + ", but this part takes " + least + " to " + most);
    }
    if (task == Task.SOFTMAX && n % 1000 != 0) {
      throw new IllegalArgumentException(
          "--sizes has " + n + ", but softmax takes multiples of 1000");
    }
  }
}
