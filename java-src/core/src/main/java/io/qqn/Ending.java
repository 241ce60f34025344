package io.qqn;

import io.qqn.bindings.QqnCore;
import io.qqn.engine.Machine;
import io.qqn.engine.WireReader;
import io.qqn.engine.WireWriter;
import java.io.IOException;

/** How a run ended, with the numbers behind it. Mutable, so that a solver's reuse is free. */
final class Ending {
  Status status = Status.RUNNING;
  double value;
  double gradientNorm;

  /** See {@code qqn_fact}. */
  double observed;

  double expected;

  void readFrom(Machine machine) {
    status = Status.of((int) machine.get(QqnCore.QQN_FACT_STATUS));
    value = machine.get(QqnCore.QQN_FACT_VALUE);
    gradientNorm = machine.get(QqnCore.QQN_FACT_GRADIENT_NORM);
    observed = machine.get(QqnCore.QQN_FACT_OBSERVED);
    expected = machine.get(QqnCore.QQN_FACT_EXPECTED);
  }

  void copyFrom(Ending other) {
    status = other.status;
    value = other.value;
    gradientNorm = other.gradientNorm;
    observed = other.observed;
    expected = other.expected;
  }

  Ending copy() {
    Ending copy = new Ending();
    copy.copyFrom(this);
    return copy;
  }

  void write(WireWriter out) throws IOException {
    out.writeLong(status.code);
    out.writeDouble(value);
    out.writeDouble(gradientNorm);
    out.writeDouble(observed);
    out.writeDouble(expected);
  }

  void read(WireReader in) throws IOException {
    status = Status.of(in.readInt(0, Status.values().length - 1));
    value = in.readDouble();
    gradientNorm = in.readDouble();
    observed = in.readDouble();
    expected = in.readDouble();
  }
}
