package io.qqn.bench.fit.speed;

import io.qqn.bench.fit.problem.Derivatives;
import io.qqn.bench.fit.problem.Squares;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ModelTest {
  @ParameterizedTest
  @EnumSource
  void theJacobianIsRightAndBothLibrariesAgree(Model model) {
    Squares squares = model.fit();
    Derivatives.assertRight(squares::evaluate, squares.start());
    Timing.requireAgreement(squares);
  }
}
