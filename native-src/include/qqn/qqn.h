/* QQN: minimizes a smooth function along a curve that leaves along the negative gradient and ends
 * at the L-BFGS step. The method is due to Andrew Charneski.
 *
 * The solver never calls the objective. The caller lends it two slots, each a point and a gradient
 * of n doubles, and evaluates in whichever slot the last event names:
 *
 *   qqn_solver* solver = qqn_create(n);
 *   qqn_prepare(solver, x[0], g[0], x[1], g[1]);
 *   int event = qqn_start(solver);                   // the start is in x[0]
 *   while (!(event & QQN_FINISHED)) {
 *     int slot = event & QQN_SLOT;
 *     event = qqn_tell(solver, f(x[slot], g[slot]));
 *   }                                                // the solution is in x[event & QQN_SLOT]
 *   qqn_destroy(solver);
 *
 * A solver is for one thread at a time. No function throws. Enumerators keep their values. */
#ifndef QQN_QQN_H_
#define QQN_QQN_H_

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct qqn_solver qqn_solver;

enum qqn_error {
  QQN_OK = 0,
  QQN_BAD_ARGUMENT = -1,
  QQN_BAD_STATE = -2,
  QQN_NO_MEMORY = -3,
  QQN_BAD_CHECKPOINT = -4
};

/* Bits of an event. A call out of order returns QQN_BAD_STATE, in which QQN_FINISHED is set. */
enum qqn_event {
  QQN_SLOT = 1,         /* where to evaluate; the other slot holds the current iterate */
  QQN_ITERATED = 2,     /* an iteration has just ended */
  QQN_PRECONDITION = 4, /* do not evaluate: set the slot's gradient to P^-1 times its point */
  QQN_FINISHED = 8      /* the run is over, and the slot holds its result */
};

enum qqn_status {
  QQN_STATUS_RUNNING = 0,
  QQN_STATUS_GRADIENT_TOLERANCE = 1,
  QQN_STATUS_VALUE_TOLERANCE = 2,
  QQN_STATUS_STEP_TOLERANCE = 3,
  QQN_STATUS_TARGET_VALUE = 4,
  QQN_STATUS_PRECISION_LIMIT = 5,
  QQN_STATUS_MAX_EVALUATIONS = 6,
  QQN_STATUS_MAX_ITERATIONS = 7,
  QQN_STATUS_TIME_LIMIT = 8,
  QQN_STATUS_STOPPED = 9,
  QQN_STATUS_INTERRUPTED = 10,
  QQN_STATUS_STALLED = 11,
  QQN_STATUS_WRONG_GRADIENT = 12,
  QQN_STATUS_UNBOUNDED = 13,
  QQN_STATUS_NON_FINITE_START = 14
};

/* The stopping rules, up to QQN_MAX_ITERATIONS, may change between runs. The others are fixed by
 * qqn_prepare. A tolerance is off unless set, or when set to NaN. p is the projected gradient. */
enum qqn_option {
  QQN_GRADIENT_TOLERANCE = 0,          /* max|p| <= tol; replaces the default rule */
  QQN_RELATIVE_GRADIENT_TOLERANCE = 1, /* max|p| <= tol max|p0|; replaces the default rule */
  QQN_VALUE_TOLERANCE = 2,             /* |change of f| <= tol (1 + |f|) */
  QQN_STEP_TOLERANCE = 3,              /* |change of x| <= tol (1 + |x|) */
  QQN_TARGET_VALUE = 4,                /* f <= target */
  QQN_MAX_EVALUATIONS = 5,             /* default 100,000; may be infinite */
  QQN_MAX_ITERATIONS = 6,              /* default infinite */
  QQN_MEMORY = 7,                      /* pairs kept, 1 to 1000; by default chosen from n */
  QQN_SINGLE_PRECISION = 8,            /* 1 stores the pairs as floats; 0 rules floats out */
  QQN_THREADS = 9,                     /* at most this many; default: the machine's */
  QQN_INSTRUCTION_SET = 10,            /* qqn_instruction_set; default: the best */
  QQN_LEG = 11,                        /* qqn_leg */
  QQN_LEG_PARAMETER = 12,              /* the multiplier, or tau */
  QQN_CURVE = 13,                      /* qqn_curve */
  QQN_RANGE = 14,                      /* qqn_range */
  QQN_SEARCH = 15,                     /* qqn_search */
  QQN_END_POINT = 16,                  /* qqn_end_point */
  QQN_SCALING = 17,                    /* qqn_scaling */
  QQN_WARM_UP = 18,                    /* gradient steps until this many pairs are stored */
  QQN_TRUST_RADIUS = 19,               /* default infinite */
  QQN_TRUST_ADAPTS = 20,               /* 1 lets the radius grow and shrink */
  QQN_RATE = 21,                       /* of a fixed-rate end point; default 0.001 */
  QQN_DECAY = 22,                      /* of momentum, in [0, 1); default 0.9 */
  QQN_SEED = 23,                       /* an integer in [0, 2^53) */
  QQN_EVALUATION_TIME = 24,            /* seconds, roughly; guides the defaults of the next two */
  QQN_MODEL = 25,                      /* qqn_model; by default chosen from n */
  QQN_LEAST_MEMORY = 26                /* the depth grows with the run from this to QQN_MEMORY */
};

enum qqn_vector {
  QQN_LOWER = 0,
  QQN_UPPER = 1,
  QQN_L1 = 2,
  QQN_PRECONDITIONER = 3 /* the diagonal of P, for QQN_SCALING_GIVEN_DIAGONAL */
};

enum qqn_instruction_set { QQN_BASELINE = 0, QQN_AVX2 = 1, QQN_AVX512 = 2, QQN_NEON = 3 };

/* How curvature is held. The last two go with the default leg, end point and scaling, and with no
 * warm-up, BLAS or QQN_SINGLE_PRECISION. */
enum qqn_model {
  QQN_MODEL_PAIRS = 0,        /* L-BFGS in doubles */
  QQN_MODEL_FLOAT_SWEEPS = 1, /* L-BFGS in floats for as long as they suffice */
  QQN_MODEL_DENSE = 2         /* every pair, in two n by n matrices; n is at most 2048 */
};

enum qqn_leg {
  QQN_LEG_CAUCHY = 0,
  QQN_LEG_UNIT = 1,
  QQN_LEG_MULTIPLIER = 2,
  QQN_LEG_EQUAL_MAGNITUDE = 3
};

enum qqn_curve {
  QQN_CURVE_QUADRATIC = 0,
  QQN_CURVE_STRAIGHT = 1,
  QQN_CURVE_LINEAR_BLEND = 2,
  QQN_CURVE_CUBIC = 3,
  QQN_CURVE_MOMENTUM = 4
};

enum qqn_range {
  QQN_RANGE_PREDICTED_DECREASE = 0,
  QQN_RANGE_UP_TO_ONE = 1,
  QQN_RANGE_UP_TO_TWO = 2,
  QQN_RANGE_UNBOUNDED = 3
};

enum qqn_search {
  QQN_SEARCH_STRONG_WOLFE = 0,
  QQN_SEARCH_MORE_THUENTE = 1,
  QQN_SEARCH_BACKTRACKING = 2,
  QQN_SEARCH_CUBIC_QUADRATIC = 3,
  QQN_SEARCH_BISECTION = 4,
  QQN_SEARCH_GOLDEN_SECTION = 5,
  QQN_SEARCH_BRENT = 6,
  QQN_SEARCH_WOLFE_THEN_BRENT = 7,
  QQN_SEARCH_FIXED_STEP = 8
};

/* Gradient descent, the heavy ball and Adam go with the straight curve and QQN_SEARCH_FIXED_STEP.
 */
enum qqn_end_point {
  QQN_END_LBFGS = 0,
  QQN_END_MOMENTUM = 1,
  QQN_END_SWARM = 2,
  QQN_END_RANDOM = 3,
  QQN_END_GRADIENT_DESCENT = 4,
  QQN_END_HEAVY_BALL = 5,
  QQN_END_ADAM = 6
};

enum qqn_scaling {
  QQN_SCALING_DIAGONAL = 0,
  QQN_SCALING_SCALAR = 1,
  QQN_SCALING_GIVEN_DIAGONAL = 2,
  QQN_SCALING_GIVEN_OPERATOR = 3 /* asked for by QQN_PRECONDITION */
};

/* What qqn_get reports. OBSERVED and EXPECTED are the two numbers behind the status: a measure and
 * its threshold; the measured and the predicted slope (WRONG_GRADIENT); the predicted decrease and
 * the noise in f (PRECISION_LIMIT, STALLED). */
enum qqn_fact {
  QQN_FACT_STATUS = 0,
  QQN_FACT_VALUE = 1, /* at the current iterate, with the L1 term */
  QQN_FACT_GRADIENT_NORM = 2,
  QQN_FACT_STEP = 3, /* the search parameter of the last iteration */
  QQN_FACT_ITERATIONS = 4,
  QQN_FACT_EVALUATIONS = 5,
  QQN_FACT_FAILED_SEARCHES = 6,
  QQN_FACT_OBSERVED = 7,
  QQN_FACT_EXPECTED = 8,
  QQN_FACT_MEMORY = 9, /* from here to BYTES, known before qqn_prepare */
  QQN_FACT_THREADS = 10,
  QQN_FACT_INSTRUCTION_SET = 11,
  QQN_FACT_BYTES = 12,     /* that qqn_prepare allocates */
  QQN_FACT_CONVERGED = 13, /* 1 if the run has ended at a solution, else 0 */
  QQN_FACT_MODEL = 14,     /* these two are known before qqn_prepare */
  QQN_FACT_LEAST_MEMORY = 15,
  QQN_FACT_JUMP = 16 /* of the value, that stalled the run; infinite where the domain ends */
};

int qqn_best_instruction_set(void);
int qqn_supports(int instruction_set);

/* Null if n < 1 or memory is short. */
qqn_solver* qqn_create(int64_t n);
void qqn_destroy(qqn_solver* solver);

/* These return a qqn_error; qqn_last_error says what was wrong. */
int qqn_set(qqn_solver* solver, int option, double value);
/* Copies `count` values: n, or 1 for all variables alike, or 0 to clear. Bounds and L1 weights may
 * change between runs. */
int qqn_set_vector(qqn_solver* solver, int vector, const double* values, int64_t count);
/* Runs the history products on the cblas_dgemv (32-bit integers) at this address. */
int qqn_set_blas(qqn_solver* solver, int64_t dgemv_address);
/* Allocates all that the solver needs. The four buffers must outlive every later call. */
int qqn_prepare(qqn_solver* solver, double* point0, double* gradient0, double* point1,
                double* gradient1);
const char* qqn_last_error(qqn_solver* solver);

/* These return an event. Both starts take the point in slot 0 and project it on the bounds; a warm
 * start keeps the history. */
int qqn_start(qqn_solver* solver);
int qqn_warm_start(qqn_solver* solver);
/* Takes the value at the slot's point, whose gradient the caller has filled in. */
int qqn_tell(qqn_solver* solver, double value);
/* Ends the run with a status from MAX_EVALUATIONS to INTERRUPTED, after at least one qqn_tell. */
int qqn_stop(qqn_solver* solver, int status);
/* The pending event: how to go on after a checkpoint has been restored. */
int qqn_pending(qqn_solver* solver);

/* NaN for an unknown fact. */
double qqn_get(qqn_solver* solver, int fact);

/* Sets `vector` to the inverse-Hessian estimate times itself. Variables held at a bound count as
 * zero. Not offered with QQN_SCALING_GIVEN_OPERATOR. */
int qqn_apply_inverse_hessian(qqn_solver* solver, double* vector);

/* A checkpoint is an image of the run, slots included. It is copied out or in by pieces whose
 * offsets and sizes are multiples of 8. Write all that was stored, in order from offset 0, into a
 * solver prepared with the same settings; that resumes the run. An earlier release's image may have
 * another size than this release reports. The caller adds any checksum. */
int64_t qqn_checkpoint_size(qqn_solver* solver);
int qqn_checkpoint_read(qqn_solver* solver, int64_t offset, int8_t* bytes, int64_t count);
int qqn_checkpoint_write(qqn_solver* solver, int64_t offset, const int8_t* bytes, int64_t count);

#ifdef __cplusplus
}
#endif

#endif /* QQN_QQN_H_ */
