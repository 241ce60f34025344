// Images written by each version must be restored by every later release. Beside the samples
// images/vN-NAME.bin, images/vN.txt says what each held, a line for each fact. Never rewrite
// either, and never change the problem or the settings that go with a name.

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <map>
#include <set>
#include <sstream>
#include <string>

#include "qqn/qqn.h"
#include "run.h"

namespace qqn::test {
namespace {

using Facts = std::map<std::string, std::vector<double>>;

/// When an image is taken.
enum class Moment {
  kUnevaluated,
  kUnderWay,         // after seven iterations, which is more than a memory of three holds
  kRejected,         // in a search that has rejected a trial
  kSetAside,         // in a search whose last trial lowered the value, but was not taken
  kPreconditioning,  // while QQN_PRECONDITION is pending
  kProbing,          // three evaluations before a wrong gradient is reported
  kWidened,          // two iterations after floats have given way to doubles
  kGrowing,          // while the depth is between the least and the memory
  kFinished
};

struct Stored {
  Moment moment;
  Choices choices;
  int n = 5;
  bool limited = false;
};

Stored small(Moment moment, Choices choices) {
  choices.emplace_back(QQN_MEMORY, 3);
  return {moment, choices};
}

Stored searching(int search) { return small(Moment::kSetAside, {{QQN_SEARCH, search}}); }

Stored endingAt(int endPoint) {
  return small(Moment::kUnderWay, {{QQN_END_POINT, endPoint}, {QQN_SEED, 7}});
}

Stored baseline(int endPoint, double rate) {
  return small(Moment::kUnderWay, {{QQN_END_POINT, endPoint},
                                   {QQN_CURVE, QQN_CURVE_STRAIGHT},
                                   {QQN_SEARCH, QQN_SEARCH_FIXED_STEP},
                                   {QQN_RATE, rate}});
}

const std::map<std::string, Stored>& storedRuns() {
  static const std::map<std::string, Stored> all = {
      {"defaults", {Moment::kUnderWay, {}}},
      {"defaults-70", {Moment::kUnderWay, {}, 70}},
      {"unevaluated", {Moment::kUnevaluated, {}}},
      {"limits", {Moment::kRejected, {{QQN_MEMORY, 3}}, 5, true}},
      {"float", small(Moment::kUnderWay, {{QQN_SINGLE_PRECISION, 1}})},
      {"dense", {Moment::kUnderWay, {{QQN_MODEL, QQN_MODEL_DENSE}}}},
      {"dense-limits", {Moment::kRejected, {{QQN_MODEL, QQN_MODEL_DENSE}}, 5, true}},
      {"floats", small(Moment::kUnderWay, {{QQN_MODEL, QQN_MODEL_FLOAT_SWEEPS}})},
      {"widened", small(Moment::kWidened, {{QQN_MODEL, QQN_MODEL_FLOAT_SWEEPS}})},
      {"growing",
       {Moment::kGrowing,
        {{QQN_MODEL, QQN_MODEL_FLOAT_SWEEPS}, {QQN_LEAST_MEMORY, 1}, {QQN_MEMORY, 8}},
        21}},
      {"scalar", small(Moment::kUnderWay, {{QQN_SCALING, QQN_SCALING_SCALAR}})},
      {"search-strong-wolfe", searching(QQN_SEARCH_STRONG_WOLFE)},
      {"search-more-thuente", searching(QQN_SEARCH_MORE_THUENTE)},
      {"search-backtracking", small(Moment::kRejected, {{QQN_SEARCH, QQN_SEARCH_BACKTRACKING}})},
      {"search-cubic-quadratic", searching(QQN_SEARCH_CUBIC_QUADRATIC)},
      {"search-bisection", searching(QQN_SEARCH_BISECTION)},
      {"search-golden-section", searching(QQN_SEARCH_GOLDEN_SECTION)},
      {"search-brent", searching(QQN_SEARCH_BRENT)},
      {"search-wolfe-then-brent", searching(QQN_SEARCH_WOLFE_THEN_BRENT)},
      {"end-lbfgs", endingAt(QQN_END_LBFGS)},
      {"end-momentum", endingAt(QQN_END_MOMENTUM)},
      {"end-swarm", endingAt(QQN_END_SWARM)},
      {"end-random", endingAt(QQN_END_RANDOM)},
      {"gradient-descent", baseline(QQN_END_GRADIENT_DESCENT, 0.1)},
      {"heavy-ball", baseline(QQN_END_HEAVY_BALL, 0.02)},
      {"adam", baseline(QQN_END_ADAM, 0.05)},
      {"trust",
       small(Moment::kUnderWay,
             {{QQN_CURVE, QQN_CURVE_MOMENTUM}, {QQN_TRUST_RADIUS, 0.1}, {QQN_TRUST_ADAPTS, 1}})},
      {"operator", small(Moment::kPreconditioning, {{QQN_SCALING, QQN_SCALING_GIVEN_OPERATOR}})},
      {"probing", small(Moment::kProbing, {})},
      {"finished", small(Moment::kFinished, {})}};
  return all;
}

double weight(int i) { return i % 7 + 1; }
double center(int i) { return i % 3 == 1 ? -2 : i % 3 + 1; }

/// The sum of weight * hypot(1, x - center): nearly a cone, on which steps are often too long or
/// too short.
class Funnel : public Driven {
 public:
  explicit Funnel(const Stored& stored)
      : Driven(stored.n, stored.choices, stored.limited),
        wrong(stored.moment == Moment::kProbing),
        limited_(stored.limited) {}

  double fact(int which) const { return qqn_get(solver, which); }

  void startAt(double reach) {
    for (int i = 0; i < n; ++i) x[0][i] = i % 3 == 2 ? -reach : reach + 0.125 * i;
    event = qqn_start(solver);
  }

  /// Answers the pending event, and returns the value told.
  double answer() {
    const std::vector<double>& at = point();
    std::vector<double>& gradient = g[event & QQN_SLOT];
    double value = 0;
    for (int i = 0; i < n; ++i) {
      const double offset = at[i] - center(i);
      value += weight(i) * std::hypot(1, offset);
      gradient[i] = weight(i) * offset / std::hypot(1, offset) + (wrong && i == 1 ? 1 : 0);
      if ((event & QQN_PRECONDITION) != 0) gradient[i] = at[i] / weight(i);
    }
    event = qqn_tell(solver, value);
    return value;
  }

  void finish() {
    while (running()) answer();
  }

  /// Driven's limits are an L1 weight of 0.01 and a bound of 0.6 on every third variable.
  double minimum(int i) const {
    if (!limited_) return center(i);
    const double slope = 0.01 / weight(i);
    const double pull = std::copysign(slope / std::sqrt(1 - slope * slope), center(i));
    return i % 3 == 2 ? 0.6 : center(i) - pull;
  }

  Facts facts() const {
    Facts facts = {{"evaluations", {fact(QQN_FACT_EVALUATIONS)}},
                   {"iterations", {fact(QQN_FACT_ITERATIONS)}},
                   {"value", {fact(QQN_FACT_VALUE)}},
                   {"status", {fact(QQN_FACT_STATUS)}},
                   {"preconditioning", {(event & QQN_PRECONDITION) != 0 ? 1.0 : 0.0}},
                   {"offer", point()}};
    std::vector<double> product(n);
    for (int i = 0; i < n; ++i) product[i] = 1.5 - i % 4;
    if (qqn_apply_inverse_hessian(solver, product.data()) == QQN_OK) facts["product"] = product;
    return facts;
  }

  bool wrong;

 private:
  bool limited_;
};

std::filesystem::path folder() { return std::filesystem::path(QQN_TEST_DIR) / "images"; }

/// The facts of every version, by the name of the file.
std::map<std::string, Facts> records() {
  std::map<std::string, Facts> all;
  for (const auto& entry : std::filesystem::directory_iterator(folder())) {
    if (entry.path().extension() != ".txt") continue;
    std::ifstream in(entry.path());
    for (std::string line; std::getline(in, line);) {
      std::istringstream words(line);
      std::string file;
      std::string key;
      words >> file >> key;
      for (std::string word; words >> word;) {
        all[file][key].push_back(std::strtod(word.c_str(), nullptr));
      }
    }
  }
  return all;
}

std::set<std::string> imageFiles() {
  std::set<std::string> names;
  for (const auto& entry : std::filesystem::directory_iterator(folder())) {
    if (entry.path().extension() == ".bin") names.insert(entry.path().filename().string());
  }
  return names;
}

bool sameBits(double a, double b) {
  return std::isnan(a) ? std::isnan(b) : a == b && std::signbit(a) == std::signbit(b);
}

class StoredImage : public testing::TestWithParam<std::string> {
 protected:
  void SetUp() override {
    const std::string& file = GetParam();
    name_ = std::filesystem::path(file.substr(file.find('-') + 1)).stem().string();
    ASSERT_EQ(storedRuns().count(name_), 1U) << "no sample is named " << name_;
    recorded_ = records()[file];
    std::ifstream in(folder() / file, std::ios::binary);
    bytes_.assign(std::istreambuf_iterator<char>(in), {});
  }

  const Stored& stored() const { return storedRuns().at(name_); }

  void expectHolds(const Funnel& run) const {
    Facts held = run.facts();
    ASSERT_EQ(held.size(), recorded_.size());
    for (const auto& [key, expected] : recorded_) {
      ASSERT_EQ(held[key].size(), expected.size()) << key;
      double size = 0;
      for (const double entry : expected) size = std::max(size, std::abs(entry));
      for (size_t i = 0; i < expected.size(); ++i) {
        const double actual = held[key][i];
        if (key == "product") {
          EXPECT_NEAR(actual, expected[i], (name_ == "float" ? 1e-5 : 1e-9) * size) << i;
        } else {
          EXPECT_PRED2(sameBits, actual, expected[i]) << key << ' ' << i;
        }
      }
    }
  }

  static void expectReachesMinimum(Funnel& run) {
    if (run.wrong) {
      const double before = run.fact(QQN_FACT_EVALUATIONS);
      run.finish();
      EXPECT_EQ(run.fact(QQN_FACT_STATUS), QQN_STATUS_WRONG_GRADIENT);
      EXPECT_EQ(run.fact(QQN_FACT_EVALUATIONS), before + 3);
      run.wrong = false;
      std::copy_n(run.x[1].begin(), (run.event & QQN_SLOT) * run.n, run.x[0].begin());
      run.event = qqn_warm_start(run.solver);
    }
    run.finish();
    const std::set<double> converged = {QQN_STATUS_GRADIENT_TOLERANCE, QQN_STATUS_PRECISION_LIMIT};
    EXPECT_EQ(converged.count(run.fact(QQN_FACT_STATUS)), 1U) << run.fact(QQN_FACT_STATUS);
    for (int i = 0; i < run.n; ++i) EXPECT_NEAR(run.point()[i], run.minimum(i), 1e-5) << i;
  }

  /// A run that is stopped in a search ends at the trial that it had set aside.
  void expectKeepsBestTrial(const std::vector<int8_t>& bytes) const {
    Funnel run(stored());
    ASSERT_EQ(run.restore(bytes, 136), QQN_OK);
    const double iterate = run.fact(QQN_FACT_VALUE);
    run.event = qqn_stop(run.solver, QQN_STATUS_STOPPED);
    double value = 0;
    for (int i = 0; i < run.n; ++i) value += weight(i) * std::hypot(1, run.point()[i] - center(i));
    EXPECT_LT(value, iterate);
    EXPECT_NEAR(run.fact(QQN_FACT_VALUE), value, 1e-12 * value);
  }

  void check(const std::vector<int8_t>& bytes) const {
    for (const int64_t piece : {int64_t{8}, int64_t{136}, static_cast<int64_t>(bytes.size())}) {
      SCOPED_TRACE(testing::Message() << "in pieces of " << piece);
      Funnel run(stored());
      ASSERT_EQ(run.restore(bytes, piece), QQN_OK) << qqn_last_error(run.solver);
      expectHolds(run);
      expectReachesMinimum(run);
    }
    if (stored().moment == Moment::kSetAside) expectKeepsBestTrial(bytes);
  }

  std::string name_;
  Facts recorded_;
  std::vector<int8_t> bytes_;
};

TEST_P(StoredImage, KeepsWhatItHeldAndGoesOnToTheMinimum) { check(bytes_); }

TEST_P(StoredImage, DoesSoWhenCopiedOutAgain) {
  Funnel run(stored());
  ASSERT_EQ(run.restore(bytes_, 136), QQN_OK) << qqn_last_error(run.solver);
  check(run.image());
}

std::string testName(const testing::TestParamInfo<std::string>& file) {
  std::string name = file.param.substr(0, file.param.find('.'));
  std::replace(name.begin(), name.end(), '-', '_');
  return name;
}

INSTANTIATE_TEST_SUITE_P(Every, StoredImage, testing::ValuesIn(imageFiles()), testName);

TEST(StoredImages, AreAllStillThere) {
  std::set<std::string> recorded;
  for (const auto& record : records()) recorded.insert(record.first);
  EXPECT_FALSE(recorded.empty());
  EXPECT_EQ(imageFiles(), recorded);
}

/// Fails a search by values that are not finite, which widens floats, and goes on from there.
bool advanceUntilWidened(Funnel& run, double reach) {
  run.startAt(reach);
  while (run.running() && run.fact(QQN_FACT_ITERATIONS) < 3) run.answer();
  while (run.running() && run.fact(QQN_FACT_FAILED_SEARCHES) == 0)
    run.event = qqn_tell(run.solver, NAN);
  while (run.running() && run.fact(QQN_FACT_ITERATIONS) < 5) run.answer();
  return run.running() && run.modelWord("FLOATS", 0) == 1;
}

/// Warm starts keep the age of the pairs, so many short runs make a long one.
bool advanceUntilGrowing(Funnel& run, double reach) {
  run.startAt(reach);
  for (int iterations = 0; run.running() && iterations < 65;) {
    run.answer();
    if ((run.event & QQN_ITERATED) == 0 || ++iterations % 3 != 0) continue;
    for (int i = 0; i < run.n; ++i) run.x[0][i] = center(i) + 0.25 * ((i + iterations / 3) % 5 - 2);
    run.event = qqn_warm_start(run.solver);
  }
  if (!run.running() || run.modelWord("FLOATS", 0) != 0) return false;
  const int64_t pairs = run.modelWord("FLOATS", 4 + run.n);  // after three numbers and D
  return pairs > run.fact(QQN_FACT_LEAST_MEMORY) && pairs < run.fact(QQN_FACT_MEMORY);
}

/// Runs from a start until the moment, and says whether it came.
bool advance(Funnel& run, Moment moment, double reach) {
  if (moment == Moment::kWidened) return advanceUntilWidened(run, reach);
  if (moment == Moment::kGrowing) return advanceUntilGrowing(run, reach);
  run.startAt(reach);
  run.finish();
  const double total = run.fact(QQN_FACT_EVALUATIONS);
  run.startAt(reach);
  bool reached = moment == Moment::kUnevaluated;
  while (!reached && run.running()) {
    const double iterations = run.fact(QQN_FACT_ITERATIONS);
    const bool lower = run.answer() < 0.99 * run.fact(QQN_FACT_VALUE);
    const bool rejected = iterations >= 2 && run.fact(QQN_FACT_ITERATIONS) == iterations;
    const bool asks = (run.event & QQN_PRECONDITION) != 0;
    reached = (moment == Moment::kUnderWay && run.fact(QQN_FACT_ITERATIONS) == 7) ||
              (moment == Moment::kRejected && rejected) ||
              (moment == Moment::kSetAside && rejected && lower) ||
              (moment == Moment::kPreconditioning && rejected && asks) ||
              (moment == Moment::kProbing && run.fact(QQN_FACT_EVALUATIONS) == total - 3);
  }
  return moment == Moment::kFinished || (reached && run.running());
}

TEST(StoredImages, CanBeTakenOfEveryModelAndGoOnWithTheSameBits) {
  for (const char* name : {"dense", "dense-limits", "floats", "widened", "growing"}) {
    SCOPED_TRACE(name);
    const Stored& stored = storedRuns().at(name);
    Funnel run(stored);
    int reach = 4;
    while (!advance(run, stored.moment, reach)) ASSERT_LT(++reach, 100);
    Funnel resumed(stored);
    ASSERT_EQ(resumed.restore(run.image(), 8), QQN_OK);
    EXPECT_EQ(resumed.facts(), run.facts());
    run.finish();
    resumed.finish();
    EXPECT_EQ(resumed.facts(), run.facts());
    for (int i = 0; i < run.n; ++i) EXPECT_NEAR(run.point()[i], run.minimum(i), 1e-5) << i;
  }
}

// Writes the samples that the version of this build lacks, and adds what they hold to its record:
//   qqn_tests --gtest_also_run_disabled_tests --gtest_filter='StoredImages.DISABLED_Write'
TEST(StoredImages, DISABLED_Write) {
  for (const auto& [name, stored] : storedRuns()) {
    Funnel run(stored);
    int reach = 4;
    while (!advance(run, stored.moment, reach)) ASSERT_LT(++reach, 100) << name;
    const std::vector<int8_t> bytes = run.image();
    int64_t number = 0;  // the second word of every image
    std::memcpy(&number, bytes.data() + 8, sizeof number);
    const std::string version = "v" + std::to_string(number);
    const std::string file = version + "-" + name + ".bin";
    if (std::filesystem::exists(folder() / file)) continue;

    std::ofstream image(folder() / file, std::ios::binary);
    std::copy(bytes.begin(), bytes.end(), std::ostreambuf_iterator<char>(image));
    std::ofstream record(folder() / (version + ".txt"), std::ios::app);
    record.precision(17);
    for (const auto& [key, numbers] : run.facts()) {
      record << file << ' ' << key;
      for (const double entry : numbers) record << ' ' << entry;
      record << '\n';
    }
    ASSERT_TRUE(image.flush() && record.flush()) << file;
  }
}

}  // namespace
}  // namespace qqn::test
