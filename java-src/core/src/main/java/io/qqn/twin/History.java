package io.qqn.twin;

import static io.qqn.twin.Arithmetic.dot;
import static io.qqn.twin.Arithmetic.minus;
import static io.qqn.twin.Arithmetic.plus;
import static io.qqn.twin.Arithmetic.vector;

import io.qqn.bindings.QqnCore;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** L-BFGS on the recent pairs. They are doubles here, also where the core sweeps in floats. */
final class History extends Curvature {
  /** A pair is skipped once less than this share of its curvature is left on the free variables. */
  private static final double LEAST_CURVATURE_SHARE = 0.1;

  private final Sizing sizing;
  private List<Pair> pairs = new ArrayList<>();

  /** The pairs kept since they were last forgotten. */
  private long age;

  History(int n, Sizing sizing) {
    super(n);
    this.sizing = sizing;
  }

  @Override
  boolean hasPairs() {
    return !pairs.isEmpty();
  }

  /** The two-loop recursion. */
  @Override
  double[] times(Point at, double[] v) {
    List<Pair> used = usablePairs(at);
    double[] alpha = new double[used.size()];
    double[] q = at.onFree(v);
    for (int j = used.size() - 1; j >= 0; j--) {
      Pair pair = used.get(j);
      alpha[j] = dot(pair.s, q) / pair.curvature;
      q = plus(q, -alpha[j], pair.y);
    }
    double[] r = initial.times(q);
    for (int j = 0; j < used.size(); j++) {
      Pair pair = used.get(j);
      double beta = dot(pair.y, r) / pair.curvature;
      r = plus(r, alpha[j] - beta, pair.s);
    }
    return r;
  }

  @Override
  void learn(Point from, Point to, double bend) {
    Pair whole = new Pair(minus(to.x, from.x), minus(to.g, from.g), 0, 1);
    Pair free = whole.restricted(to);
    if (initial.admits(free)) {
      if (pairs.size() >= sizing.depth(age)) {
        pairs.remove(0);
      }
      pairs.add(new Pair(whole.s, whole.y, free.curvature, bend));
      age++;
      initial = initial.updated(free, to.freeVariables(), bend);
    } else if (!hasPairs()) {
      forget(to, Diagonal.uniform(to));
    }
  }

  @Override
  void forget(Point at, Diagonal guess) {
    restore(guess, List.of());
    age = 0;
  }

  void restore(Diagonal diagonal, List<Pair> stored) {
    initial = diagonal;
    pairs = new ArrayList<>(stored);
  }

  @Override
  String section() {
    return sizing.model() == QqnCore.QQN_MODEL_FLOAT_SWEEPS ? "FLOATS" : "PAIRS";
  }

  /** FLOATS has the words of PAIRS, and a few around them that only the core needs. */
  @Override
  void visit(Archive archive, Point at) throws IOException {
    boolean narrow = sizing.model() == QqnCore.QQN_MODEL_FLOAT_SWEEPS && !archive.flag(false);
    if (narrow) {
      archive.number(initial.unit());
    }
    double gamma = archive.number(initial.gamma);
    archive.flag(true); // the products may be stale at the next warm start
    restore(new Diagonal(archive.vector(initial.entries), gamma), visitPairs(archive, at));
    if (sizing.grows()) {
      age = archive.counter(age);
    }
    if (narrow) {
      archive.flag(false); // no hints follow
    }
  }

  /** The products S'Y are for the core, which keeps them. */
  private List<Pair> visitPairs(Archive archive, Point at) throws IOException {
    int count = archive.upTo(pairs.size(), sizing.memory());
    archive.upTo(0, sizing.memory() - 1); // where the core's ring begins
    boolean floats = archive.flag(false);
    List<Pair> stored = new ArrayList<>();
    for (int j = 0; j < count; j++) {
      Pair pair = archive.restores() ? new Pair(at.x, at.x, 0, 1) : pairs.get(j);
      double[] s = archive.column(pair.s, floats);
      stored.add(new Pair(s, archive.column(pair.y, floats), pair.curvature, pair.bend));
    }
    for (int j = 0; j < count; j++) {
      Pair p = stored.get(j);
      stored.set(j, new Pair(p.s, p.y, archive.number(p.curvature), archive.number(p.bend)));
      archive.derived(j + 1, () -> products(stored, at.onFree(p.y)));
    }
    return stored;
  }

  private static double[] products(List<Pair> pairs, double[] y) {
    return vector(pairs.size(), k -> dot(pairs.get(k).s, y));
  }

  /** The pairs that keep their curvature on the free variables, oldest first. */
  private List<Pair> usablePairs(Point at) {
    List<Pair> used = new ArrayList<>();
    for (Pair pair : pairs) {
      Pair free = pair.restricted(at);
      if (free.curvature > LEAST_CURVATURE_SHARE * (pair.bend * pair.curvature)) {
        used.add(free);
      }
    }
    return used;
  }
}
