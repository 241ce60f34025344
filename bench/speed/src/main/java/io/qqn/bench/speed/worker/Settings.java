package io.qqn.bench.speed.worker;

import io.qqn.Backend;
import io.qqn.Engine;
import io.qqn.InstructionSet;
import io.qqn.Options;
import io.qqn.Precision;
import io.qqn.bench.speed.race.Contender;

/** The options behind each QQN contender. */
final class Settings {
  private Settings() {}

  static Options.Builder of(Contender contender) {
    var options = Options.builder().engine(Engine.NATIVE).memory(Contender.MEMORY);
    options.gradientTolerance(0);
    return switch (contender) {
      case QQN_1 -> options.threads(1);
      case QQN_2 -> options.threads(2);
      case QQN_FLOAT -> options.threads(2).historyPrecision(Precision.SINGLE);
      case QQN_AVX2 -> options.threads(1).instructionSet(InstructionSet.AVX2);
      case QQN_OPENBLAS -> options.threads(1).backend(Backend.OPENBLAS);
      default -> options;
    };
  }
}
