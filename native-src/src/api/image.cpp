#include "api/image.h"

#include <map>

#include "api/pieces.h"

namespace qqn {
namespace {

constexpr int64_t kVersion = 2;
constexpr int kMostSections = 64;
constexpr int kOptionKeys = sizeof(Settings) / sizeof(double);

/// Up to eight letters, as a word.
int64_t tagOf(const char* name) {
  int64_t tag = 0;
  std::memcpy(&tag, name, std::strlen(name));
  return tag;
}

template <class Body>
void writeSection(PieceOut& out, const char* tag, Body body) {
  PieceOut counter;
  body(counter);
  out.word(tagOf(tag));
  out.word(counter.position());
  body(out);
}

void writeAll(qqn_solver& handle, PieceOut& out, int64_t length) {
  for (const int64_t word : {tagOf("QQNCORE"), kVersion, length, handle.problem.n}) out.word(word);
  writeSection(out, "METHOD", [&](PieceOut& section) {
    for (int option = 0; option < kOptionKeys; ++option) {
      if (!Options::has(option, kInImage)) continue;
      section.word(option);
      section.number(handle.problem.settings.values[option]);
    }
  });
  for (const Solver::Section& part : handle.solver->sections()) {
    if (!part.needed) continue;
    writeSection(out, part.tag, [&](PieceOut& section) { part.visit(*handle.solver, section); });
  }
}

/// The options that an image was written with.
class StoredMethod {
 public:
  void add(int64_t option, double value) { options_[option] = value; }

  /// Prepares the solver again where they differ from what it chose for itself.
  void impose(qqn_solver& handle, PieceIn& in) {
    if (!in.reading()) return;
    const Settings before = handle.problem.settings;
    bool changed = false;
    // An image that does not name these two has pairs, at a fixed depth.
    options_.emplace(QQN_MODEL, QQN_MODEL_PAIRS);
    options_.emplace(QQN_LEAST_MEMORY, options_[QQN_MEMORY]);
    for (const auto& [option, value] : options_) {
      in.require(handle.options.adopt(handle.problem, static_cast<int>(option), value));
      changed = changed || value != before.values[option];
    }
    try {
      if (in.valid() && changed) handle.prepare();
    } catch (const std::exception&) {
      in.require(false);
    }
    if (in.valid()) return;
    handle.problem.settings = before;
    if (!handle.solver) handle.prepare();
  }

 private:
  std::map<int64_t, double> options_;
};

void readVersion1(qqn_solver& handle, PieceIn& in) {
  in.word(handle.problem.n, handle.problem.n);
  StoredMethod method;
  for (const int option : {QQN_MEMORY, QQN_SINGLE_PRECISION, QQN_LEG, QQN_CURVE, QQN_RANGE,
                           QQN_SEARCH, QQN_END_POINT, QQN_SCALING}) {
    method.add(option, static_cast<double>(in.word()));
  }
  method.impose(handle, in);
  if (in.reading()) handle.solver->visitVersion1(in);
}

/// Reads a section's length, and returns where it ends.
int64_t sectionEnd(PieceIn& in, int64_t imageLength) {
  const int64_t bytes = in.word(0, imageLength - in.position() - 8);
  in.require(bytes % 8 == 0);
  return in.position() + bytes;
}

void readVersion2(qqn_solver& handle, PieceIn& in) {
  const int64_t length = in.word(0, INT64_MAX / 2);
  in.word(handle.problem.n, handle.problem.n);
  in.word(tagOf("METHOD"), tagOf("METHOD"));
  StoredMethod method;
  const int64_t methodEnd = sectionEnd(in, length);
  in.require(methodEnd - in.position() <= int64_t{16} * kOptionKeys);
  while (in.reading() && in.position() < methodEnd) {
    const int64_t option = in.word(0, kOptionKeys - 1);
    double value = 0;
    in.number(value);
    method.add(option, value);
  }
  method.impose(handle, in);

  std::vector<int64_t> seen;
  while (in.reading() && in.position() < length) {
    const int64_t tag = in.word();
    const int64_t end = sectionEnd(in, length);
    in.require(seen.size() < kMostSections && std::count(seen.begin(), seen.end(), tag) == 0);
    if (!in.reading()) return;
    seen.push_back(tag);
    for (const Solver::Section& part : handle.solver->sections()) {
      if (tagOf(part.tag) == tag) part.visit(*handle.solver, in);
    }
    in.require(in.position() <= end);
    in.skipTo(std::max(end, in.position()));
  }
  if (!in.reading()) return;
  for (const Solver::Section& part : handle.solver->sections()) {
    in.require(!part.needed || part.optional ||
               std::count(seen.begin(), seen.end(), tagOf(part.tag)) > 0);
  }
}

}  // namespace

/// An image holds what the solver has allocated, the slots, and a few hundred words.
int64_t imageRoom(const Problem& problem) {
  const int64_t words = 512 + 8 * int64_t{mostPairs(problem.settings)};
  return Solver::bytes(problem) + 32 * problem.n + 8 * words;
}

void readImage(qqn_solver& handle, int64_t offset, int8_t* bytes, int64_t count) {
  std::fill_n(bytes, count, 0);  // for the padding
  PieceOut counter;
  writeAll(handle, counter, 0);
  PieceOut out(offset, count, bytes);
  writeAll(handle, out, counter.position());
}

bool writeImage(qqn_solver& handle, int64_t offset, const int8_t* bytes, int64_t count) {
  qqn_solver::Restore& restore = handle.restore;
  if (offset == 0) restore = {0, true, {}};
  restore.written += count;
  if (!restore.unfinished) return true;  // padding
  PieceIn in(offset, count, bytes, restore.words);
  in.word(tagOf("QQNCORE"), tagOf("QQNCORE"));
  if (in.word(1, kVersion) == 1) {
    readVersion1(handle, in);
  } else {
    readVersion2(handle, in);
  }
  restore.unfinished = !in.reading();
  return in.valid() && (restore.unfinished || handle.solver->started());
}

}  // namespace qqn
