package io.qqn.bench.speed.worker;

import io.qqn.Qqn;
import io.qqn.bench.peers.Breeze;
import io.qqn.bench.speed.problem.Springs;
import io.qqn.bench.speed.race.Contender;

/** Loads libraries and compiles the hot loops on a small problem, before anything is measured. */
final class WarmUp {
  private WarmUp() {}

  static void run(Contender contender) {
    double[] start = Springs.start(200);
    if (contender == Contender.BREEZE) {
      for (int run = 0; run < 150; run++) {
        Breeze.minimize(Springs::evaluate, start, Contender.MEMORY, 0, 200);
      }
    } else {
      Qqn.minimize(Springs::evaluate, start, Settings.of(contender).maxEvaluations(200).build());
    }
  }
}
