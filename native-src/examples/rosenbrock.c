#include <qqn/qqn.h>
#include <stdio.h>

static double rosenbrock(const double* x, double* gradient) {
  double a = 1 - x[0], b = x[1] - x[0] * x[0];
  gradient[0] = -2 * a - 400 * x[0] * b;
  gradient[1] = 200 * b;
  return a * a + 100 * b * b;
}

int main(void) {
  double x[2][2] = {{-1.2, 1}}, gradient[2][2]; /* two slots; the start is in slot 0 */
  qqn_solver* solver = qqn_create(2);
  if (!solver) return 2;
  if (qqn_set(solver, QQN_GRADIENT_TOLERANCE, 1e-9) != QQN_OK ||
      qqn_prepare(solver, x[0], gradient[0], x[1], gradient[1]) != QQN_OK) {
    fprintf(stderr, "%s\n", qqn_last_error(solver));
    qqn_destroy(solver);
    return 2;
  }

  int event = qqn_start(solver);
  while (!(event & QQN_FINISHED)) {
    int slot = event & QQN_SLOT;
    event = qqn_tell(solver, rosenbrock(x[slot], gradient[slot]));
  }

  const double* best = x[event & QQN_SLOT];
  int converged = qqn_get(solver, QQN_FACT_CONVERGED) == 1;
  printf("x = (%f, %f) after %.0f evaluations\n", best[0], best[1],
         qqn_get(solver, QQN_FACT_EVALUATIONS));
  qqn_destroy(solver);
  return converged ? 0 : 1;
}
