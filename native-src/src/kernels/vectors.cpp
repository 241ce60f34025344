#include "kernels/vectors.h"

#include <array>
#include <cmath>

namespace qqn {
namespace {

using Sizes = std::array<double, kSizes>;

/// `entries` gives a block of the vector, and may write it to scratch.
template <class Entries>
Sizes sizesOf(Space& space, double scale, const double* x, Entries entries) {
  Sizes sizes;
  space.sweep({sizes.data(), kSizes, kLargestEntry, kSizes}, [&](const Block& block, double* sums) {
    Scratch scratch;
    space.kernels().sizes(block.size, entries(block, scratch), scale,
                          x == nullptr ? nullptr : x + block.begin, sums);
  });
  return sizes;
}

template <class Entries>
Extent extentOf(Space& space, const double* x, Entries entries) {
  Sizes sizes = sizesOf(space, 1, x, entries);
  const double top = sizes[kLargestEntry];
  if (top == 0 || std::isinf(top)) return {top, 0};
  double scale = 1;
  if (top < 1e-100 || top > 1e100 || !std::isfinite(sizes[kAlongX])) {
    scale = 1 / std::max(top, DBL_MIN);
    sizes = sizesOf(space, scale, x, entries);
  }
  const double length = std::sqrt(sizes[kSquares]);
  return {length / scale, sizes[kAlongX] / length};
}

auto entriesOf(const double* v) {
  return [v](const Block& block, double* /*scratch*/) { return v + block.begin; };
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
  return sizesOf(space, 1, nullptr, entriesOf(v))[kLargestEntry];
}

double norm(Space& space, const double* v) { return extentOf(space, nullptr, entriesOf(v)).length; }

double distance(Space& space, const double* a, const double* b) {
  const Blend difference = {{1, a}, {-1, b}};
  const auto entries = [&](const Block& block, double* scratch) {
    difference.write(space, block, scratch);
    return scratch;
  };
  return extentOf(space, nullptr, entries).length;
}

Extent extent(Space& space, const double* x, const double* direction) {
  return extentOf(space, x, entriesOf(direction));
}

Extent gradientExtent(Space& space, Point at) {
  return extentOf(space, at.x, [&](const Block& block, double* scratch) {
    return projected(space, block, at, scratch);
  });
}

double largestRelative(Space& space, const double* step, const double* x) {
  return sizesOf(space, 1, x, entriesOf(step))[kLargestRelative];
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
