package io.qqn.bench.speed;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MainTest {
  @ParameterizedTest
  @CsvSource({
    "sweep --sizes 1.5, '''1.5'' is not a whole number'",
    "sweep --sizes 1e2, '--sizes has 100, but this part takes 500 to'",
    "softmax --sizes 2500, multiples of 1000",
    "--sizes 1e6, --sizes needs a part",
    "sweep --only lbfgs, qqn-float",
    "sweep --write-docs, --write-docs needs figures that belong together",
  })
  void refusesBadArguments(String arguments, String message) {
    var errors = new StringWriter();
    int code = Main.commandLine().setErr(new PrintWriter(errors)).execute(arguments.split(" ", -1));
    assertThat(code).isEqualTo(2);
    assertThat(errors.toString()).contains(message);
  }
}
