// Restores a damaged image and runs on from it. The input picks a stored image of any version, or a
// method and a moment of its run, then lists words of that image to overwrite, so that nearly every
// input gets past the header and into the state.

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <memory>

#include "run.h"

namespace qqn::test {
namespace {

using Image = std::vector<int8_t>;

std::vector<Image> storedImages() {
  std::vector<Image> images;
  for (const auto& entry : std::filesystem::directory_iterator(QQN_TEST_DIR "/images")) {
    std::ifstream in(entry.path(), std::ios::binary);
    if (entry.path().extension() != ".bin") continue;
    images.emplace_back(std::istreambuf_iterator<char>(in), std::istreambuf_iterator<char>());
  }
  std::sort(images.begin(), images.end());
  return images;
}

/// A solver with the method that the image names, left to choose its model, depth and precision,
/// which it then takes from the image.
std::unique_ptr<Driven> solverFor(const Image& image) {
  const int method[] = {QQN_LEG, QQN_CURVE, QQN_RANGE, QQN_SEARCH, QQN_END_POINT, QQN_SCALING};
  Choices choices = {{QQN_MAX_EVALUATIONS, 150}};
  if (wordAt<int64_t>(image, 1) == 1) {
    size_t at = 5;
    for (const int option : method)
      choices.emplace_back(option, static_cast<double>(wordAt<int64_t>(image, at++)));
    return std::make_unique<Driven>(static_cast<int>(wordAt<int64_t>(image, 2)), choices);
  }
  const Section named(image, "METHOD");
  for (size_t at = named.begin; at < named.end; at += 2) {
    const auto option = static_cast<int>(wordAt<int64_t>(image, at));
    if (std::count(std::begin(method), std::end(method), option) == 0) continue;
    choices.emplace_back(option, wordAt<double>(image, at + 1));
  }
  return std::make_unique<Driven>(static_cast<int>(wordAt<int64_t>(image, 3)), choices);
}

void fuzz(const uint8_t* data, size_t size) {
  constexpr size_t kHeader = 4;
  constexpr size_t kEdit = 10;  // a word's index, then its bytes
  static const std::vector<Choices> all = methods();
  static const std::vector<Image> stored = storedImages();
  if (size < kHeader) return;
  const bool live = data[1] % 4 < 2;
  Image image = stored.at(data[0] % stored.size());
  const std::unique_ptr<Driven> run =
      live ? std::make_unique<Driven>(3, all[data[0] % all.size()], data[1] % 2 == 1)
           : solverFor(image);
  if (live) {
    run->start();
    for (int step = 0; step < data[2] % 32 && run->running(); ++step) run->step();
    image = run->image();
  }

  const int64_t piece = int64_t{8} * (16 + data[3]);
  if (run->restore(image, piece) != QQN_OK) std::abort();  // it is whole so far
  for (size_t at = kHeader; at + kEdit <= size; at += kEdit) {
    const size_t word = (data[at] + size_t{256} * data[at + 1]) % (image.size() / 8);
    std::memcpy(&image[8 * word], data + at + 2, 8);
  }
  if (run->restore(image, piece) != QQN_OK) return;

  std::vector<double> vector(run->n, 1);
  qqn_apply_inverse_hessian(run->solver, vector.data());
  for (int step = 0; run->running(); ++step) {
    if (step > 2000) std::abort();  // the budget of evaluations must still end the run
    run->step();
  }
  qqn_warm_start(run->solver);
  qqn_tell(run->solver, 1);
}

}  // namespace
}  // namespace qqn::test

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  qqn::test::fuzz(data, size);
  return 0;
}
