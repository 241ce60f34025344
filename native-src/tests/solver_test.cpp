// Whole runs through the C interface.

#include <algorithm>
#include <cstring>
#include <string>

#include "run.h"
#include "samples.h"

namespace qqn::test {
namespace {

TEST(Solver, SolvesRosenbrockOnEachInstructionSet) {
  for (const int set : instructionSets()) {
    for (const int curve : {QQN_CURVE_QUADRATIC, QQN_CURVE_STRAIGHT}) {
      Driven run(2, {{QQN_INSTRUCTION_SET, set}, {QQN_CURVE, curve}});
      EXPECT_TRUE(agree(run.solve(), {1, 1}, 1e-7));
      EXPECT_EQ(qqn_get(run.solver, QQN_FACT_STATUS), QQN_STATUS_GRADIENT_TOLERANCE);
      EXPECT_EQ(qqn_get(run.solver, QQN_FACT_CONVERGED), 1);
      EXPECT_EQ(qqn_get(run.solver, QQN_FACT_INSTRUCTION_SET), set);
      EXPECT_LE(qqn_get(run.solver, QQN_FACT_EVALUATIONS), 60);
    }
  }
}

TEST(Solver, ThreadsDoNotChangeTheBits) {
  for (const int model : {QQN_MODEL_PAIRS, QQN_MODEL_FLOAT_SWEEPS}) {
    for (const bool limited : {false, true}) {
      Vector alone;
      for (const int threads : {1, 2, 3}) {
        Driven run(
            50001,
            {{QQN_THREADS, threads}, {QQN_MODEL, model}, {QQN_MEMORY, 4}, {QQN_MAX_EVALUATIONS, 8}},
            limited);
        ASSERT_EQ(qqn_get(run.solver, QQN_FACT_THREADS), threads);
        if (threads == 1) alone = run.solve();
        EXPECT_EQ(run.solve(), alone);
      }
    }
  }
}

TEST(Solver, SmallProblemsStartNoThread) {
  const Driven run(1000, {{QQN_THREADS, 8}});
  EXPECT_EQ(qqn_get(run.solver, QQN_FACT_THREADS), 1);
}

TEST(Solver, TrialsStayInTheTrustRegion) {
  for (const int leg : {QQN_LEG_CAUCHY, QQN_LEG_UNIT}) {
    Driven run(2, {{QQN_TRUST_RADIUS, 0.05}, {QQN_LEG, leg}});
    run.start();
    for (run.step(); run.running(); run.step()) {
      ASSERT_LE(std::hypot(run.x[0][0] - run.x[1][0], run.x[0][1] - run.x[1][1]), 0.05 + 1e-9);
    }
    EXPECT_TRUE(agree(run.point(), {1, 1}, 1e-6));
  }
}

TEST(Solver, StopsAtTheLimitOfIterations) {
  for (const int limit : {0, 1, 7}) {
    Driven run(2, {{QQN_MAX_ITERATIONS, limit}});
    run.solve();
    EXPECT_EQ(qqn_get(run.solver, QQN_FACT_STATUS), QQN_STATUS_MAX_ITERATIONS);
    EXPECT_EQ(qqn_get(run.solver, QQN_FACT_ITERATIONS), limit);
    EXPECT_EQ(qqn_get(run.solver, QQN_FACT_CONVERGED), 0);
  }
}

TEST(Checkpoint, MovingToANewSolverAtEveryStepKeepsTheBits) {
  for (const Choices& method : methods()) {
    for (const bool limited : {false, true}) {
      Driven whole(5, method, limited);
      whole.start();
      std::vector<int8_t> image = whole.image();
      while (whole.running()) {
        Driven resumed(5, method, limited);
        ASSERT_EQ(resumed.restore(image, 136), QQN_OK);
        whole.step();
        resumed.step();
        ASSERT_EQ(resumed.event, whole.event);
        ASSERT_EQ(resumed.point(), whole.point());
        image = resumed.image();
      }
    }
  }
}

TEST(Checkpoint, ASolverThatChoseItsMemoryTakesTheImages) {
  Driven run(5, {{QQN_MEMORY, 23}, {QQN_SINGLE_PRECISION, 1}});
  run.start();
  for (int step = 0; step < 30; ++step) run.step();
  Driven chose(5, {});
  ASSERT_EQ(chose.restore(run.image(), 8), QQN_OK);
  EXPECT_EQ(qqn_get(chose.solver, QQN_FACT_MEMORY), 23);
  EXPECT_EQ(Driven(5, {{QQN_MEMORY, 22}}).restore(run.image(), 8), QQN_BAD_CHECKPOINT);
  for (; run.running(); run.step()) chose.step();
  EXPECT_EQ(chose.point(), run.point());
}

TEST(Checkpoint, PassesOverAnUnknownSectionButMissesAKnownOne) {
  Driven run(5, {});
  run.start();
  run.step();
  std::vector<int8_t> image = run.image();
  int64_t length = 0;
  std::memcpy(&length, &image[16], 8);
  std::memcpy(&image[length], "LATER\0\0\0\x08", 9);
  length += 24;
  std::memcpy(&image[16], &length, 8);
  EXPECT_EQ(Driven(5, {}).restore(image, 8), QQN_OK);
  const std::string tag = "PROGRESS";
  *std::search(image.begin(), image.end(), tag.begin(), tag.end()) = 'X';
  EXPECT_EQ(Driven(5, {}).restore(image, 8), QQN_BAD_CHECKPOINT);
}

TEST(Checkpoint, RefusesAnotherShapeOrVersion) {
  Driven run(5, {{QQN_MEMORY, 3}});
  run.solve();
  std::vector<int8_t> image = run.image();
  Driven other(5, {{QQN_MEMORY, 3}, {QQN_LEG, QQN_LEG_UNIT}});
  EXPECT_EQ(other.restore(image, 4096), QQN_BAD_CHECKPOINT);
  EXPECT_EQ(qqn_tell(other.solver, 0), QQN_BAD_STATE);
  image[8] = 99;
  EXPECT_EQ(run.restore(image, 4096), QQN_BAD_CHECKPOINT);
  EXPECT_EQ(qqn_checkpoint_write(run.solver, 16, image.data(), 8), QQN_BAD_ARGUMENT);
}

TEST(CInterface, RefusesBadArgumentsByName) {
  EXPECT_EQ(qqn_create(0), nullptr);
  qqn_solver* solver = qqn_create(2);
  EXPECT_EQ(qqn_set(solver, QQN_MEMORY, 0), QQN_BAD_ARGUMENT);
  EXPECT_EQ(std::string(qqn_last_error(solver)),
            "QQN_MEMORY = 0, but it must be a whole number from 1 to 1000");
  EXPECT_EQ(qqn_set(solver, 999, 1), QQN_BAD_ARGUMENT);
  EXPECT_EQ(qqn_set(solver, QQN_SEARCH, 999), QQN_BAD_ARGUMENT);
  const double values[] = {1, std::nan("")};
  EXPECT_EQ(qqn_set_vector(solver, QQN_LOWER, values, 2), QQN_BAD_ARGUMENT);
  EXPECT_EQ(std::string(qqn_last_error(solver)).find("QQN_LOWER[1]"), 0U);
  EXPECT_EQ(qqn_start(solver), QQN_BAD_STATE);
  qqn_destroy(solver);
  EXPECT_EQ(Driven(2, {{QQN_END_POINT, QQN_END_ADAM}}).prepared, QQN_BAD_ARGUMENT);
}

TEST(CInterface, CallsOutOfOrderEndALoop) {
  Driven run(2, {});
  EXPECT_NE(qqn_tell(run.solver, 1) & QQN_FINISHED, 0);
  EXPECT_EQ(qqn_set(run.solver, QQN_MEMORY, 5), QQN_BAD_STATE);
  run.solve();
  EXPECT_EQ(qqn_tell(run.solver, 1), QQN_BAD_STATE);
}

}  // namespace
}  // namespace qqn::test
