// Restores a damaged image and runs on from it. The input picks a method and a moment of its run,
// then lists words of that moment's image to overwrite, so that nearly every input gets past the
// header and into the state.

#include <cstdlib>
#include <cstring>

#include "run.h"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  constexpr size_t kHeader = 4;
  constexpr size_t kEdit = 10;  // a word's index, then its bytes
  if (size < kHeader) return 0;
  static const std::vector<qqn::test::Choices> methods = qqn::test::methods();
  qqn::test::Driven run(3, methods[data[0] % methods.size()], data[1] % 2 == 1);
  run.start();
  for (int step = 0; step < data[2] % 32 && run.running(); ++step) run.step();

  std::vector<int8_t> image = run.image();
  for (size_t at = kHeader; at + kEdit <= size; at += kEdit) {
    const size_t word = (data[at] + size_t{256} * data[at + 1]) % (image.size() / 8);
    std::memcpy(&image[8 * word], data + at + 2, 8);
  }
  if (run.restore(image, int64_t{8} * (16 + data[3])) != QQN_OK) return 0;

  double vector[] = {1, 2, 3};
  qqn_apply_inverse_hessian(run.solver, vector);
  for (int step = 0; run.running(); ++step) {
    if (step > 2000) std::abort();  // the budget of evaluations must still end the run
    run.step();
  }
  qqn_warm_start(run.solver);
  qqn_tell(run.solver, 1);
  return 0;
}
