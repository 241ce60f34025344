// The C functions: they check arguments and order, and let no exception out.

#include <cmath>
#include <new>

#include "api/image.h"

namespace {

constexpr int64_t kMostVariables = int64_t{1} << 40;

template <class Body>
int guarded(qqn_solver* self, Body body) {
  if (self == nullptr) return QQN_BAD_ARGUMENT;
  try {
    return body();
  } catch (const std::invalid_argument& refusal) {
    return self->fail(QQN_BAD_ARGUMENT, refusal.what());
  } catch (const std::exception&) {
    return self->fail(QQN_NO_MEMORY, "out of memory; a smaller QQN_MEMORY needs less");
  }
}

int alreadyPrepared(qqn_solver* self) {
  return self->fail(QQN_BAD_STATE, "this must come before qqn_prepare");
}

int noRun(qqn_solver* self) {
  return self == nullptr ? QQN_BAD_STATE : self->fail(QQN_BAD_STATE, "no run has got this far");
}

int begin(qqn_solver* self, bool warm) {
  return guarded(self, [&] {
    if (!self->solver) return self->fail(QQN_BAD_STATE, "qqn_prepare must come first");
    self->checkBounds();
    self->solver->start(warm && self->hasRun());
    self->restore = {};
    return self->solver->event();
  });
}

bool isPiece(int64_t offset, const void* bytes, int64_t count) {
  return bytes != nullptr && offset >= 0 && count > 0 && offset % 8 == 0 && count % 8 == 0 &&
         count <= INT64_MAX - offset;
}

int notAPiece(qqn_solver* self) {
  return self->fail(QQN_BAD_ARGUMENT,
                    "offset and count must be multiples of 8 within qqn_checkpoint_size, and "
                    "pieces written in order");
}

}  // namespace

int qqn_best_instruction_set(void) { return qqn::bestInstructionSet(); }

int qqn_supports(int instruction_set) {
  return qqn::kernelsFor(instruction_set) != nullptr ? 1 : 0;
}

qqn_solver* qqn_create(int64_t n) {
  return n < 1 || n > kMostVariables ? nullptr : new (std::nothrow) qqn_solver(n);
}

void qqn_destroy(qqn_solver* solver) { delete solver; }

int qqn_set(qqn_solver* solver, int option, double value) {
  return guarded(solver, [&]() -> int {
    if (solver->solver && !qqn::Options::has(option, qqn::kBetweenRuns))
      return alreadyPrepared(solver);
    solver->options.set(solver->problem, option, value);
    return QQN_OK;
  });
}

int qqn_set_vector(qqn_solver* solver, int vector, const double* values, int64_t count) {
  return guarded(solver, [&]() -> int {
    if (solver->solver && vector == QQN_PRECONDITIONER) return alreadyPrepared(solver);
    qqn::setVector(solver->problem, vector, values, count);
    solver->boundsChecked = false;
    if (solver->hasRun() && solver->solver->running()) solver->solver->stop(QQN_STATUS_STOPPED);
    return QQN_OK;
  });
}

int qqn_set_blas(qqn_solver* solver, int64_t dgemv_address) {
  return guarded(solver, [&]() -> int {
    if (solver->solver) return alreadyPrepared(solver);
    // NOLINTNEXTLINE(performance-no-int-to-ptr): an address is all that other languages can pass
    solver->problem.gemv = reinterpret_cast<qqn::Blas::Gemv>(dgemv_address);
    return QQN_OK;
  });
}

int qqn_prepare(qqn_solver* solver, double* point0, double* gradient0, double* point1,
                double* gradient1) {
  return guarded(solver, [&]() -> int {
    if (solver->solver) return solver->fail(QQN_BAD_STATE, "qqn_prepare was already called");
    if (point0 == nullptr || gradient0 == nullptr || point1 == nullptr || gradient1 == nullptr) {
      return solver->fail(QQN_BAD_ARGUMENT, "a buffer is null; each must hold n doubles");
    }
    solver->options.resolve(solver->problem);
    solver->lent = {{point0, point1}, {gradient0, gradient1}};
    solver->prepare();
    return QQN_OK;
  });
}

const char* qqn_last_error(qqn_solver* solver) {
  return solver == nullptr ? "the solver is null" : solver->lastError;
}

int qqn_start(qqn_solver* solver) { return begin(solver, false); }

int qqn_warm_start(qqn_solver* solver) { return begin(solver, true); }

int qqn_tell(qqn_solver* solver, double value) {
  if (solver == nullptr || !solver->hasRun() || !solver->solver->running()) return noRun(solver);
  solver->solver->tell(value);
  return solver->solver->event();
}

int qqn_stop(qqn_solver* solver, int status) {
  if (solver == nullptr || !solver->hasRun() || !solver->solver->evaluated()) return noRun(solver);
  if (!qqn::Outcome{status}.is(qqn::kImposed)) {
    return solver->fail(QQN_BAD_ARGUMENT, "status must be from MAX_EVALUATIONS to INTERRUPTED");
  }
  if (solver->solver->running()) solver->solver->stop(status);
  return solver->solver->event();
}

int qqn_pending(qqn_solver* solver) {
  return solver == nullptr || !solver->hasRun() ? noRun(solver) : solver->solver->event();
}

double qqn_get(qqn_solver* solver, int fact) {
  if (solver == nullptr) return NAN;
  if (!solver->solver) solver->options.resolve(solver->problem);
  const qqn::Problem& problem = solver->problem;
  if (fact == QQN_FACT_MEMORY) return problem.settings[QQN_MEMORY];
  if (fact == QQN_FACT_LEAST_MEMORY) return problem.settings[QQN_LEAST_MEMORY];
  if (fact == QQN_FACT_MODEL) return problem.settings[QQN_MODEL];
  if (fact == QQN_FACT_THREADS) return problem.settings[QQN_THREADS];
  if (fact == QQN_FACT_INSTRUCTION_SET) return problem.settings[QQN_INSTRUCTION_SET];
  if (fact == QQN_FACT_BYTES) {
    return qqn::modelFor(problem) == nullptr ? NAN
                                             : static_cast<double>(qqn::Solver::bytes(problem));
  }
  return solver->hasRun() ? solver->solver->fact(fact) : NAN;
}

int qqn_apply_inverse_hessian(qqn_solver* solver, double* vector) {
  if (solver == nullptr || !solver->hasRun() || !solver->solver->evaluated()) return noRun(solver);
  if (vector == nullptr) return solver->fail(QQN_BAD_ARGUMENT, "vector is null");
  if (solver->problem.settings.whole(QQN_SCALING) == QQN_SCALING_GIVEN_OPERATOR) {
    return solver->fail(QQN_BAD_STATE, "the estimate depends on the caller's operator");
  }
  solver->solver->applyInverseHessian(vector);
  return QQN_OK;
}

int64_t qqn_checkpoint_size(qqn_solver* solver) {
  return solver == nullptr || !solver->solver ? noRun(solver) : qqn::imageRoom(solver->problem);
}

int qqn_checkpoint_read(qqn_solver* solver, int64_t offset, int8_t* bytes, int64_t count) {
  if (solver == nullptr || !solver->hasRun()) return noRun(solver);
  if (!isPiece(offset, bytes, count) || offset + count > qqn_checkpoint_size(solver)) {
    return notAPiece(solver);
  }
  qqn::readImage(*solver, offset, bytes, count);
  return QQN_OK;
}

int qqn_checkpoint_write(qqn_solver* solver, int64_t offset, const int8_t* bytes, int64_t count) {
  if (solver == nullptr || !solver->solver) return noRun(solver);
  if (!isPiece(offset, bytes, count) || (offset != 0 && offset != solver->restore.written)) {
    return notAPiece(solver);
  }
  const int error = guarded(solver, [&]() -> int {
    if (qqn::writeImage(*solver, offset, bytes, count)) return QQN_OK;
    return solver->fail(QQN_BAD_CHECKPOINT,
                        "the image is damaged, newer, or from a solver with other settings");
  });
  if (error == QQN_OK) return error;
  solver->restore = {};
  if (solver->solver) solver->solver->discard();
  return error;
}
