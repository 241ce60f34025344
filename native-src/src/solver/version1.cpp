// Reads the body of an image of version 1, which has no sections and always holds L-BFGS. The parts
// that it visits as today's format does must keep those words, or get a reader here.

#include "curvature/lbfgs/lbfgs.h"
#include "solver/solver.h"

namespace qqn {

void Solver::visitVersion1(Archive& archive) {
  auto* model = dynamic_cast<Lbfgs*>(model_.get());
  if (model == nullptr) return archive.require(false);
  bool warm = false;
  forgetEnding();
  archive.choice(phase_, kFinished);
  outcome_.visit(archive);
  here_.visit(archive);
  best_.visit(archive);
  archive.numbers(parameter_, lastParameter_);
  for (bool* flag : {&best_.exists, &warm, &iterated_, &suspect_}) archive.flag(*flag);
  for (int64_t* count : {&iterations_, &evaluations_, &failedSearches_}) archive.counter(*count);
  stopping_.visit(archive);
  if (phase_ == kStarting && !warm) stopping_.forget();
  progress_.visit(archive);
  diagnosis_.visit(archive);
  search_->visit(archive);
  slots_.visitIndex(archive);
  slots_.visit(archive, 0);
  slots_.visit(archive, 1);
  slots_.visitAside(archive);
  path_.visitVersion1(archive);
  model->visitVersion1(archive);
  direction_.visit(archive);
  model->visitOperator(archive);
}

void Path::visitVersion1(Archive& archive) {
  archive.choice(shape_, kShapes - 1);
  archive.numbers(endSlope_, legSlope_, legFactor_, limit_);
  region_.visit(archive);
  archive.doubles(legStep_.data(), space_.size());
}

void Lbfgs::visitVersion1(Archive& archive) {
  history_.visitVersion1(archive);
  triangle_.visitVersion1(archive);
  archive.doubles(diagonal(), space_.size());
  archive.number(gamma_);
  archive.flag(wasLimited_);
  archive.doubles(sp(), capacity());
  archive.doubles(a_.data(), capacity());
}

void History::visitVersion1(Archive& archive) {
  archive.choice(count_, capacity_);
  const int oldest = visitPlace(archive);
  const auto ageOf = [&](int place) { return (place + capacity_ - oldest) % capacity_; };
  for (const Side side : {kS, kY}) {
    for (int j = 0; j < capacity_; ++j) archive.number(scales_[side][ageOf(j)]);
  }
  for (const Side side : {kS, kY}) {
    for (int j = 0; j < capacity_; ++j) archive.array(columns_[side][ageOf(j)], columnBytes_);
  }
}

void Triangle::visitVersion1(Archive& archive) {
  archive.doubles(entries_.data(), static_cast<int64_t>(entries_.size()));
  for (Pair& pair : pairs_) {
    archive.numbers(pair.admitted, pair.unbend, pair.inverse);
    pair.bend = 1 / pair.unbend;
  }
}

}  // namespace qqn
