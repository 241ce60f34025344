package io.qqn;

import static io.qqn.testing.Problems.ROSENBROCK;
import static io.qqn.testing.Problems.array;
import static org.assertj.core.api.Assertions.assertThat;

import io.qqn.testing.ChildJvm;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;

class FallbackTest {
  /** Runs where there is no native library. */
  static final class Child {
    public static void main(String[] arguments) {
      for (int i = 0; i < 2; i++) {
        Result result = Qqn.minimize(ROSENBROCK, array(-1.2, 1));
        System.out.println(result.engine() + " converged " + result.converged());
      }
      for (Options.Builder options :
          List.of(
              Options.builder().engine(Engine.NATIVE), Options.builder().method(Method.theory()))) {
        try {
          Qqn.minimize(ROSENBROCK, array(-1.2, 1), options.build());
        } catch (IllegalStateException e) {
          System.out.println("refused: " + e.getMessage());
        }
      }
    }
  }

  @Test
  void autoPrefersTheNativeCore() {
    assertThat(Qqn.minimize(ROSENBROCK, array(-1.2, 1)).engine()).isEqualTo(Engine.NATIVE);
  }

  @Test
  void autoFallsBackWithOneWarningThatGivesTheCause() throws Exception {
    Process child =
        ChildJvm.start(Child.class, List.of("-Dorg.bytedeco.javacpp.platform=plan9-mips"));
    String output = new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(child.waitFor()).as(output).isZero();
    List<String> lines = output.lines().toList();
    assertThat(lines).filteredOn("JAVA converged true"::equals).hasSize(2);
    assertThat(lines)
        .filteredOn(line -> line.contains("slower Java engine"))
        .singleElement()
        .asString()
        .contains("plan9-mips");
    assertThat(lines)
        .filteredOn(line -> line.startsWith("refused") && line.contains("did not load"))
        .hasSize(2);
  }
}
