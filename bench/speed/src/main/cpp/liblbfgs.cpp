// liblbfgs as a worker, with its default Moré–Thuente search.
#include <lbfgs.h>

#include <cstddef>
#include <memory>

#include "tasks.h"

namespace {

class Peer {
 public:
  Peer(std::size_t n, int pairs, bool bounded, double tolerance)
      : n_(static_cast<int>(n)), x_(lbfgs_malloc(n_), lbfgs_free) {
    if (bounded) bench::Fail("liblbfgs has no bounds");
    lbfgs_parameter_init(&settings_);
    settings_.m = pairs;
    // It tests |g| / |x|, and |x| is the square root of n at Rosenbrock's minimum.
    settings_.epsilon = tolerance;
  }

  double* x() { return x_.get(); }

  template <typename Objective>
  void Minimize(Objective& objective) {
    auto function = [](void* self, const double* x, double* gradient, int, double) {
      return (*static_cast<Objective*>(self))(x, gradient);
    };
    lbfgs(n_, x(), nullptr, function, nullptr, &objective, &settings_);
  }

 private:
  int n_;
  std::unique_ptr<double, void (*)(double*)> x_;
  lbfgs_parameter_t settings_{};
};

}  // namespace

int main(int argc, char** argv) { return bench::Main<Peer>(argc, argv); }
