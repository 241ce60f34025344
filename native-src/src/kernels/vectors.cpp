#include "kernels/vectors.h"

#include <cmath>

namespace qqn {
namespace {

template <class Entry>
double largestOf(Space& space, Entry entry) {
  double top = 0;
  space.sweep({&top, 1, 0, 1}, [&](const Block& block, double* total) {
    double most = *total;
    for (int i = 0; i < block.size; ++i) most = std::max(most, std::abs(entry(block.begin + i)));
    *total = most;
  });
  return top;
}

template <class Entry>
double sumOf(Space& space, Entry entry) {
  return space.sum([&](const Block& block) {
    double sum = 0;
    for (int i = 0; i < block.size; ++i) sum += entry(block.begin + i);
    return sum;
  });
}

template <class Entry>
double normOf(Space& space, Entry entry) {
  const double top = largestOf(space, entry);
  if (top == 0 || std::isinf(top)) return top;
  const double scale = 1 / std::max(top, DBL_MIN);
  const double squares = sumOf(space, [&](int64_t i) {
    const double scaled = entry(i) * scale;
    return scaled * scaled;
  });
  return std::sqrt(squares) / scale;
}

}  // namespace

Blend::Blend(std::initializer_list<Term> terms) : first_(*terms.begin()) {
  for (const Term* term = terms.begin() + 1; term != terms.end(); ++term) {
    if (term->weight == 0 || term->vector == nullptr) continue;
    rest_[count_] = term->vector;
    weights_[count_++] = term->weight;
  }
}

void Blend::write(const Space& space, const Block& block, double* out, const double* base,
                  double* trial) const {
  Combination sum = {weights_, first_.vector + block.begin, first_.weight, out};
  sum.base = base;
  sum.trial = trial;
  space.kernels().doubles.combine(block.size, {rest_, count_, block.begin}, sum);
}

const double* projected(const Space& space, const Block& block, Point at, double* scratch) {
  const Point here = block.of(at);
  if (!block.limited()) return here.g;
  Scratch unused;
  space.kernels().project(block.size, here, block.limits, here.g, scratch, unused);
  return scratch;
}

const double* onFree(const Space& space, const Block& block, Point at, const double* values,
                     double* scratch) {
  if (!block.limited()) return values;
  Scratch unused;
  space.kernels().project(block.size, block.of(at), block.limits, values, unused, scratch);
  return scratch;
}

double blockDot(const Space& space, const Block& block, const double* a, const double* b) {
  const void* column = a;
  double sum = 0;
  space.kernels().doubles.dots(block.size, {&column, 1, 0}, b, nullptr, &sum, nullptr);
  return sum;
}

void fill(Space& space, double value, double* out) {
  space.each([&](const Block& block) { std::fill_n(out + block.begin, block.size, value); });
}

void assign(Space& space, const Blend& blend, double* out) {
  space.each([&](const Block& block) { blend.write(space, block, out + block.begin); });
}

void copy(Space& space, const double* from, double* to) {
  space.each(
      [&](const Block& block) { std::copy_n(from + block.begin, block.size, to + block.begin); });
}

double dot(Space& space, const double* a, const double* b) {
  return space.sum(
      [&](const Block& block) { return blockDot(space, block, a + block.begin, b + block.begin); });
}

double largest(Space& space, const double* v) {
  return largestOf(space, [&](int64_t i) { return v[i]; });
}

double norm(Space& space, const double* v) {
  return normOf(space, [&](int64_t i) { return v[i]; });
}

double distance(Space& space, const double* a, const double* b) {
  return normOf(space, [&](int64_t i) { return a[i] - b[i]; });
}

double sizeAlong(Space& space, const double* x, const double* direction, double length) {
  return sumOf(space, [&](int64_t i) { return std::abs(x[i] * (direction[i] / length)); });
}

double largestRelative(Space& space, const double* step, const double* x) {
  return largestOf(space, [&](int64_t i) { return step[i] / std::max(1.0, std::abs(x[i])); });
}

void scaledGradient(Space& space, Point at, double weight, const double* diagonal, double* out) {
  space.each([&](const Block& block) {
    Scratch p;
    const double* scale = diagonal == nullptr ? nullptr : diagonal + block.begin;
    space.kernels().doubles.combine(
        block.size, {},
        {nullptr, projected(space, block, at, p), weight, out + block.begin, scale});
  });
}

void keepFree(Space& space, Point at, double* v) {
  if (!space.box().limited()) return;
  space.each([&](const Block& b) { onFree(space, b, at, v + b.begin, v + b.begin); });
}

double confine(Space& space, Point at, double* step) {
  if (!space.box().limited()) return dot(space, at.g, step);
  return space.sum([&](const Block& block) {
    Scratch unused;
    return space.kernels().advance(block.size, block.of(at), block.limits, step + block.begin,
                                   unused);
  });
}

void place(Space& space, Point at, const Blend& step, double* trial) {
  space.each([&](const Block& block) {
    Scratch sum;
    if (!block.limited()) {
      step.write(space, block, sum, at.x + block.begin, trial + block.begin);
      return;
    }
    step.write(space, block, sum);
    space.kernels().advance(block.size, block.of(at), block.limits, sum, trial + block.begin);
  });
}

double slopeAlong(Space& space, Point from, Point to, const Blend& tangent) {
  return space.sum([&](const Block& block) {
    Scratch sum;
    tangent.write(space, block, sum);
    if (!block.limited()) return blockDot(space, block, to.g + block.begin, sum);
    return space.kernels().slope(block.size, block.of(from), block.of(to), block.limits, sum);
  });
}

}  // namespace qqn
