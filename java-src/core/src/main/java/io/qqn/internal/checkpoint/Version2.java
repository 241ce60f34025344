package io.qqn.internal.checkpoint;

import io.qqn.Backend;
import io.qqn.Engine;
import io.qqn.engine.Ending;
import io.qqn.engine.WireReader;
import io.qqn.engine.WireWriter;
import io.qqn.internal.restarts.Restarts;
import io.qqn.internal.run.Engines;
import io.qqn.internal.run.Run;
import io.qqn.internal.settings.Plan;
import io.qqn.internal.settings.Recipe;
import io.qqn.internal.settings.Setting;
import io.qqn.internal.settings.Settings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Format version 2: tagged sections, and settings with the values in use. */
final class Version2 {
  private static final String SOLVER = "SOLVER";
  private static final String SETTINGS = "SETTINGS";
  private static final String VECTORS = "VECTORS";
  private static final String RUN = "RUN";
  private static final String RESTARTS = "RESTARTS";
  private static final String SLOPES = "SLOPES";
  private static final String IMAGE = "IMAGE";
  private static final List<String> TAGS =
      List.of(SOLVER, SETTINGS, VECTORS, RUN, RESTARTS, SLOPES, IMAGE);

  private Version2() {}

  /** Measures the sections, and returns what writes them. */
  static CheckpointFile.Words body(Run run) throws IOException {
    Run.Tally tally = run.tally(); // once, since it reads the clock
    List<CheckpointFile.Words> sections = new ArrayList<>();
    sections.add(Sections.measured(SOLVER, out -> writeSolver(run, out)));
    sections.add(Sections.measured(SETTINGS, out -> writeSettings(run, out)));
    sections.add(Sections.measured(VECTORS, out -> writeVectors(run, out)));
    sections.add(Sections.measured(RUN, out -> writeRun(tally, run.ending(), out)));
    Restarts restarts = run.restarts();
    if (restarts != null) {
      sections.add(Sections.measured(RESTARTS, restarts::write));
    }
    if (tally.differenced()) {
      sections.add(Sections.measured(SLOPES, run.valueOnly()::write));
    }
    sections.add(Sections.measured(IMAGE, run.machine::save));
    return out -> {
      for (CheckpointFile.Words section : sections) {
        section.write(out);
      }
    };
  }

  private static void writeSolver(Run run, WireWriter out) throws IOException {
    Plan plan = run.plan();
    out.writeLong(run.n);
    out.writeFlag(run.engine == Engine.JAVA);
    out.writeFlag(plan.backend() == Backend.OPENBLAS);
    out.writeLong(plan.timeLimitNanos() == Long.MAX_VALUE ? 0 : plan.timeLimitNanos());
    out.writeFlag(plan.budgetPerGradient());
    out.writeFlag(plan.restartSeed().isPresent());
    out.writeLong(plan.restartSeed().orElse(0));
  }

  private static void writeSettings(Run run, WireWriter out) throws IOException {
    Plan plan = run.plan();
    Settings own = plan.settings().with(Setting.MAX_EVALUATIONS, plan.budget());
    Settings all = plan.method().settings().with(own::has, own);
    List<Setting> rows =
        Setting.ALL.stream().filter(row -> all.has(row) || !row.is(Setting.Trait.MACHINE)).toList();
    out.writeLong(rows.size());
    for (Setting row : rows) {
      out.writeLong(row.key);
      out.writeDouble(row.inUse(all, run.machine));
    }
  }

  private static void writeVectors(Run run, WireWriter out) throws IOException {
    run.plan().limits().write(out, run.n);
    out.writeDoubles(run.plan().method().diagonal());
  }

  private static void writeRun(Run.Tally tally, Ending ending, WireWriter out) throws IOException {
    out.writeLong(tally.evaluations());
    out.writeLong(tally.iterations());
    out.writeLong(tally.failedSearches());
    out.writeLong(tally.elapsed());
    ending.write(out);
    out.writeFlag(tally.differenced());
    out.writeLong(0); // unused
    out.writeDouble(ending.jump);
  }

  static Run read(WireReader body, @Nullable Plan supplied) throws IOException {
    long bodyBytes = body.remaining();
    Sections sections = new Sections(body, TAGS);
    StoredPlan stored = readSolver(sections.open(SOLVER), bodyBytes);
    readSettings(sections.open(SETTINGS), stored);
    WireReader vectors = sections.open(VECTORS);
    stored.readLimits(vectors);
    stored.diagonal = vectors.readDoubles(stored.n);
    // An image need not hold the room of an empty history, so its size does not bound the solver's.
    return stored.resume(
        engineFor(stored, supplied), supplied, Long.MAX_VALUE, run -> readState(sections, run));
  }

  private static StoredPlan readSolver(WireReader in, long bodyBytes) throws IOException {
    StoredPlan stored = new StoredPlan(in, bodyBytes);
    long timeLimit = in.readLong(0, Long.MAX_VALUE);
    stored.timeLimitNanos = timeLimit == 0 ? Long.MAX_VALUE : timeLimit;
    stored.budgetPerGradient = in.readFlag();
    stored.readRestartSeed(in);
    return stored;
  }

  private static void readSettings(WireReader in, StoredPlan stored) throws IOException {
    for (long pairs = in.readLong(0, Math.max(0, in.remaining() - 8) / 16); pairs > 0; pairs--) {
      stored.set(in.readLong(), in.readDouble());
    }
  }

  /** The engine that is asked for, if it has the method; else the writer's, or its stand-in. */
  private static Engine engineFor(StoredPlan stored, @Nullable Plan supplied) {
    Engine asked = supplied == null ? Engine.AUTO : supplied.engine();
    Recipe method = stored.method(supplied);
    if (asked == Engine.NATIVE || (asked == Engine.JAVA && method.runsInJava())) {
      return asked;
    }
    return stored.writer == Engine.JAVA ? Engine.JAVA : Engines.resolve(Engine.AUTO, method);
  }

  private static void readState(Sections sections, Run run) throws IOException {
    WireReader in = sections.open(RUN);
    long evaluations = StoredPlan.count(in);
    long iterations = StoredPlan.count(in);
    long failedSearches = StoredPlan.count(in);
    long elapsedNanos = StoredPlan.count(in);
    run.ending().read(in);
    boolean differenced = in.readFlag();
    in.readLong(); // unused
    run.ending().jump = in.readDouble();
    WireReader hops = sections.open(RESTARTS);
    Restarts restarts = run.restarts();
    if (restarts != null) {
      restarts.read(hops);
      restarts.readJump(hops);
    }
    WireReader slopes = sections.open(SLOPES);
    if (differenced && slopes.remaining() > 0) {
      run.valueOnly().read(slopes);
    }
    run.resume(
        new Run.Tally(evaluations, iterations, failedSearches, elapsedNanos, differenced),
        sections.openWhole(IMAGE));
    sections.finish();
  }
}
