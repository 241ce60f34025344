package io.qqn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qqn.testing.CheckpointBytes;
import io.qqn.testing.Runs;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Files written by each format version must load in every later release. Beside the samples {@code
 * vN-NAME.qqn}, {@code vN.txt} says what each held, a line for each fact. Never rewrite either, and
 * never change the problem that goes with a name.
 */
class StoredCheckpointsTest {
  private static final Path FOLDER =
      Path.of(System.getProperty("qqn.home", "."))
          .resolve("java-src/core/src/test/resources/io/qqn/checkpoints");
  private static final double[] CENTER = {1, -2, 3};

  private static final Objective BOWL =
      (x, gradient) -> {
        Arrays.setAll(gradient, i -> weight(i) * Math.sinh(offset(x, i)));
        return sum(x.length, i -> weight(i) * Math.cosh(offset(x, i)));
      };

  /** Nearly a cone, on which steps are often too long or too short. */
  private static final Objective FUNNEL =
      (x, gradient) -> {
        Arrays.setAll(gradient, i -> weight(i) * offset(x, i) / Math.hypot(1, offset(x, i)));
        return sum(x.length, i -> weight(i) * Math.hypot(1, offset(x, i)));
      };

  private static final Objective WRONG_FUNNEL =
      (x, gradient) -> {
        double value = FUNNEL.evaluate(x, gradient);
        gradient[1] += 1;
        return value;
      };

  /** The last variable matters so little that the iteration never moves it. */
  private static final Objective FAINT =
      (x, gradient) -> {
        Arrays.setAll(gradient, i -> (i == 2 ? 1e-10 : weight(i)) * offset(x, i));
        return sum(x.length, i -> gradient[i] * offset(x, i) / 2);
      };

  private static final Method WITH_OPERATOR =
      Method.qqn()
          .preconditioner(
              (vector, result) -> {
                for (int i = 0; i < CENTER.length; i++) {
                  result.put(i, vector.get(i) / weight(i));
                }
              });

  private static final Map<String, Sample> SAMPLES = samples();

  /** When a run is saved. */
  private enum Moment {
    UNEVALUATED,
    FIFTH_EVALUATION,
    /** After seven iterations, which is more than a memory of three holds. */
    UNDER_WAY,
    /** In a search that has rejected a trial. */
    REJECTED,
    /** In a search whose last trial lowered the value, but was not taken. */
    SET_ASIDE,
    /** Two iterations after the first hop. */
    HOPPED,
    /** Three evaluations before a wrong gradient is reported. */
    PROBING,
    /** After a probe of the survey that has moved the last variable of {@link #FAINT} alone. */
    SURVEYING,
    /** Among the differences of a run that is given no gradient. */
    DIFFERENCING,
    /** Three iterations after a search that was told only NaN has ended the sweeps in floats. */
    WIDENED,
    FINISHED
  }

  private record Sample(int n, Objective objective, Moment moment, Options options) {}

  private static Map<String, Sample> samples() {
    Map<String, Sample> all = new TreeMap<>();
    for (Engine engine : List.of(Engine.NATIVE, Engine.JAVA)) {
      Options defaults = Options.builder().engine(engine).build();
      Options small = defaults.toBuilder().memory(3).build();
      Options.Builder floats = small.toBuilder().historyPrecision(Precision.SINGLE);
      Options.Builder hopping = small.toBuilder().restarts(1).maxEvaluations(300);
      Options.Builder straight = small.toBuilder().method(Method.lbfgs());
      String name = nameOf(engine);
      all.put(name, onBowl(limited(engine)));
      all.put(name + "-defaults", onFunnel(Moment.UNDER_WAY, defaults));
      all.put(name + "-defaults-70", new Sample(70, FUNNEL, Moment.UNDER_WAY, defaults));
      all.put(name + "-unevaluated", onFunnel(Moment.UNEVALUATED, defaults));
      all.put(name + "-wrapped", onFunnel(Moment.UNDER_WAY, small));
      all.put(name + "-float", onFunnel(Moment.UNDER_WAY, floats.build()));
      all.put(name + "-lbfgs", onFunnel(Moment.SET_ASIDE, straight.build()));
      all.put(name + "-search-strong-wolfe", onFunnel(Moment.SET_ASIDE, small));
      all.put(name + "-limits", onFunnel(Moment.REJECTED, limited(engine).build()));
      all.put(name + "-hopped", onFunnel(Moment.HOPPED, hopping.build()));
      all.put(name + "-probing", new Sample(3, WRONG_FUNNEL, Moment.PROBING, small));
      all.put(name + "-value-only", onFunnel(Moment.DIFFERENCING, small));
      all.put(name + "-value-only-slopes", onFunnel(Moment.DIFFERENCING, defaults));
      all.put(name + "-surveying", new Sample(3, FAINT, Moment.SURVEYING, defaults));
      all.put(name + "-finished", onFunnel(Moment.FINISHED, small));
      Options growing = defaults.toBuilder().historyPrecision(Precision.DOUBLE).build();
      Options denseLimits =
          defaults.toBuilder()
              .bounds(new double[] {-9, -9, -9}, new double[] {9, 9, 2.5})
              .l1(new double[] {2, 0, 0})
              .build();
      all.put(name + "-dense", new Sample(9, FUNNEL, Moment.UNDER_WAY, defaults));
      all.put(name + "-dense-limits", onFunnel(Moment.FIFTH_EVALUATION, denseLimits));
      all.put(name + "-growing", new Sample(49, FUNNEL, Moment.UNDER_WAY, growing));
      all.put(name + "-sweeps", new Sample(49, FUNNEL, Moment.UNDER_WAY, defaults));
    }
    Options onNative = Options.builder().engine(Engine.NATIVE).build();
    all.put("native-sweeps-widened", new Sample(49, FUNNEL, Moment.WIDENED, onNative));
    Method variant =
        Method.specification().endPoint(Method.EndPoint.MOMENTUM).adaptiveTrustRegion(1);
    all.put(
        "native-variant",
        onBowl(limited(Engine.NATIVE).method(variant).historyPrecision(Precision.SINGLE)));
    all.put("native-restarts", onBowl(limited(Engine.NATIVE).restarts(1).maxEvaluations(200)));

    for (Method.Search search : Method.Search.values()) {
      Moment moment = search == Method.Search.BACKTRACKING ? Moment.REJECTED : Moment.SET_ASIDE;
      all.put("native-search-" + nameOf(search), with(Method.qqn().search(search), moment));
    }
    all.put("native-specification", with(Method.specification(), Moment.SET_ASIDE));
    all.put("native-benchmark-paper", with(Method.benchmarkPaper(), Moment.SET_ASIDE));
    all.put("native-normalized-variant", with(Method.normalizedVariant(), Moment.REJECTED));
    for (Method.EndPoint end : Method.EndPoint.values()) {
      all.put("native-end-" + nameOf(end), with(Method.qqn().endPoint(end).seed(7)));
    }
    all.put("native-gradient-descent", with(Method.gradientDescent(0.2)));
    all.put("native-heavy-ball", with(Method.momentum(0.2, 0.5)));
    all.put("native-adam", with(Method.adam(0.05)));
    all.put("native-trust", with(Method.qqn().curve(Method.Curve.MOMENTUM).adaptiveTrustRegion(1)));
    all.put("native-diagonal", with(Method.qqn().preconditioner(new double[] {1, 2, 3})));
    all.put("native-operator", with(WITH_OPERATOR));
    return all;
  }

  private static Sample onBowl(Options.Builder options) {
    return new Sample(3, BOWL, Moment.FIFTH_EVALUATION, options.build());
  }

  private static Sample onFunnel(Moment moment, Options options) {
    return new Sample(3, FUNNEL, moment, options);
  }

  private static Sample with(Method method) {
    return with(method, Moment.UNDER_WAY);
  }

  private static Sample with(Method method, Moment moment) {
    return onFunnel(
        moment, Options.builder().engine(Engine.NATIVE).memory(3).method(method).build());
  }

  private static Options.Builder limited(Engine engine) {
    return Options.builder()
        .engine(engine)
        .memory(3)
        .bounds(new double[] {-9, -9, -9}, new double[] {9, 9, 2.5})
        .l1(new double[] {2, 0, 0});
  }

  /** With limits, the L1 weight holds the first variable at zero and the last is at its bound. */
  private static double[] minimum(Sample sample) {
    return sample.options.hasBounds()
        ? new double[] {0, -2, 2.5}
        : vector(sample.n, i -> CENTER[i % 3]);
  }

  static List<String> files() throws IOException {
    try (Stream<Path> files = Files.list(FOLDER)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.endsWith(".qqn"))
          .sorted()
          .toList();
    }
  }

  @Test
  void everyRecordedSampleIsStillThere() throws IOException {
    List<String> recorded = new ArrayList<>();
    for (int version = 1; Files.exists(FOLDER.resolve("v" + version + ".txt")); version++) {
      for (String line : Files.readAllLines(FOLDER.resolve("v" + version + ".txt"))) {
        recorded.add(line.substring(0, line.indexOf(' ')));
      }
    }
    assertThat(files()).isNotEmpty().hasSameElementsAs(recorded);
  }

  @ParameterizedTest
  @MethodSource("files")
  void aStoredRunKeepsWhatItHeldAndGoesOnToTheMinimum(String name) throws IOException {
    check(name, FOLDER.resolve(name));
  }

  @ParameterizedTest
  @MethodSource("files")
  void soDoesAStoredRunThatIsSavedAgain(String name, @TempDir Path folder) throws IOException {
    try (Solver solver = load(FOLDER.resolve(name), sampleOf(name))) {
      solver.save(folder.resolve(name));
    }
    check(name, folder.resolve(name));
  }

  private static void check(String name, Path file) throws IOException {
    Sample sample = sampleOf(name);
    try (Solver solver = load(file, sample)) {
      assertThat(name).contains(nameOf(solver.engine()));
      assertHolds(solver, name);
      if (sample.moment == Moment.PROBING) {
        long before = solver.evaluations();
        assertThat(solver.run(WRONG_FUNNEL)).isEqualTo(Status.WRONG_GRADIENT);
        assertThat(solver.evaluations()).isEqualTo(before + 3);
        solver.warmStart(solver.result().x());
        solver.run(FUNNEL);
      } else if (sample.moment == Moment.DIFFERENCING) {
        solver.run(StoredCheckpointsTest::funnelValue);
      } else {
        solver.run(sample.objective);
      }
      Result result = solver.result();
      assertThat(result.converged()).as("%s", result).isTrue();
      assertThat(result.x()).as("%s", result).containsExactly(minimum(sample), within(1e-6));
    }
    if (sample.moment == Moment.SET_ASIDE) {
      assertEndsAtItsBestTrial(file, (long) fact(recorded(name), "evaluations")[0]);
    }
  }

  private static void assertHolds(Solver solver, String name) throws IOException {
    Map<String, double[]> held = facts(solver, sampleOf(name));
    Map<String, double[]> recorded = recorded(name);
    assertThat(held).containsOnlyKeys(recorded.keySet());
    recorded.forEach(
        (key, expected) -> {
          if (key.equals("product")) {
            double share = name.matches(".*-(float|variant)\\.qqn") ? 1e-5 : 1e-9;
            double size = Arrays.stream(expected).map(Math::abs).max().orElseThrow();
            assertThat(fact(held, key)).as(key).containsExactly(expected, within(share * size));
          } else {
            assertThat(text(fact(held, key))).as(key).isEqualTo(text(expected));
          }
        });
  }

  /** A run that is cut short in a search ends at the trial that it had set aside. */
  private static void assertEndsAtItsBestTrial(Path file, long evaluations) throws IOException {
    Options oneMore = Options.builder().maxEvaluations(evaluations + 1).build();
    try (Solver solver = Solver.load(file, oneMore)) {
      double iterate = solver.value();
      solver.tell(Double.NaN);
      Result result = solver.result();
      assertThat(result.value())
          .isLessThan(iterate)
          .isCloseTo(funnelValue(result.x()), within(1e-12));
    }
  }

  private static Sample sampleOf(String file) {
    String name = file.substring(file.indexOf('-') + 1, file.lastIndexOf('.'));
    return Objects.requireNonNull(SAMPLES.get(name), () -> "no sample is named " + name);
  }

  private static Solver load(Path file, Sample sample) throws IOException {
    return hasOperator(sample) ? Solver.load(file, sample.options) : Solver.load(file);
  }

  private static boolean hasOperator(Sample sample) {
    return sample.equals(SAMPLES.get("native-operator"));
  }

  private static Map<String, double[]> facts(Solver solver, Sample sample) {
    Map<String, double[]> facts = new LinkedHashMap<>();
    facts.put("evaluations", new double[] {(double) solver.evaluations()});
    facts.put("iterations", new double[] {(double) solver.iterations()});
    facts.put("value", new double[] {solver.value()});
    double[] iterate = new double[sample.n];
    solver.copySolution(iterate);
    facts.put("iterate", iterate);
    if (solver.running()) {
      facts.put("offer", vector(sample.n, solver.point()::get));
    }
    if (!hasOperator(sample) && solver.evaluations() > 0) {
      facts.put("product", solver.inverseHessian().apply(vector(sample.n, i -> 1.5 - i % 4)));
    }
    return facts;
  }

  private static Map<String, double[]> recorded(String name) throws IOException {
    Path records = FOLDER.resolve(name.substring(0, name.indexOf('-')) + ".txt");
    Map<String, double[]> facts = new LinkedHashMap<>();
    for (String line : Files.readAllLines(records)) {
      String[] words = line.split(" ", -1);
      if (words[0].equals(name)) {
        facts.put(words[1], vector(words.length - 2, i -> Double.parseDouble(words[i + 2])));
      }
    }
    return facts;
  }

  private static double[] fact(Map<String, double[]> facts, String key) {
    return Objects.requireNonNull(facts.get(key), key);
  }

  /**
   * Writes the samples that a format version lacks, and adds what they hold to its record. Run it
   * from the root of the checkout, with the version that {@link Solver#save} writes.
   */
  public static void main(String[] arguments) throws IOException {
    int version = Integer.parseInt(arguments[0]);
    Path records = FOLDER.resolve("v" + version + ".txt");
    List<String> lines = new ArrayList<>();
    if (Files.exists(records)) {
      lines.addAll(Files.readAllLines(records));
    }
    for (Map.Entry<String, Sample> entry : SAMPLES.entrySet()) {
      String name = "v" + version + "-" + entry.getKey() + ".qqn";
      if (lines.stream().anyMatch(line -> line.startsWith(name + " "))) {
        continue;
      }
      Sample sample = entry.getValue();
      Path file = FOLDER.resolve(name);
      try (Solver solver = Files.exists(file) ? load(file, sample) : store(sample, file, version)) {
        facts(solver, sample).forEach((key, it) -> lines.add(name + " " + key + " " + text(it)));
      }
      Files.write(records, lines);
    }
  }

  /** Tries starts ever farther out until a run passes the sample's moment, and saves it there. */
  private static Solver store(Sample sample, Path file, int version) throws IOException {
    Solver solver = Solver.create(sample.n, sample.options);
    for (int reach = 4; reach < 100; reach++) {
      double size = reach;
      double[] start =
          vector(sample.n, i -> i % 3 == 2 ? -size : size + Math.floorDiv(i, 3) * 0.125);
      if (advance(solver, sample, start)) {
        solver.save(file);
        long written =
            ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN).getLong(8);
        if (written != version) {
          Files.delete(file);
          throw new IllegalArgumentException("this build writes version " + written);
        }
        return solver;
      }
    }
    throw new IllegalStateException("no run passes the moment of " + file.getFileName());
  }

  private static boolean advance(Solver solver, Sample sample, double[] start) throws IOException {
    long total = solver.minimize(sample.objective, start).evaluations();
    solver.start(start);
    if (sample.moment == Moment.DIFFERENCING) {
      return interruptDifferences(solver);
    }
    if (sample.moment == Moment.WIDENED) {
      return widen(solver, sample.objective);
    }
    boolean reached = sample.moment == Moment.UNEVALUATED;
    long hop = -1;
    while (!reached && solver.running()) {
      long iterations = solver.iterations();
      double before = solver.value();
      double[] gradient = new double[sample.n];
      double[] iterate = new double[sample.n];
      solver.copySolution(iterate);
      boolean lastAlone =
          solver.point().get(0) == iterate[0] && solver.point().get(2) != iterate[2];
      double told = sample.objective.evaluate(vector(sample.n, solver.point()::get), gradient);
      solver.gradient().put(0, gradient);
      solver.tell(told);
      boolean rejected = iterations >= 2 && solver.iterations() == iterations;
      if (hop < 0 && iterations > 0 && !(solver.value() <= before + 1e-3)) {
        hop = solver.iterations();
      }
      reached =
          switch (sample.moment) {
            case FIFTH_EVALUATION -> solver.evaluations() == 5;
            case UNDER_WAY -> solver.iterations() == 7;
            case REJECTED -> rejected;
            case SET_ASIDE -> rejected && told < 0.99 * before;
            case HOPPED -> hop >= 0 && solver.iterations() == hop + 2;
            case PROBING -> solver.evaluations() == total - 3;
            case SURVEYING -> rejected && lastAlone;
            default -> !solver.running();
          };
    }
    return reached && solver.running() == (sample.moment != Moment.FINISHED);
  }

  private static boolean widen(Solver solver, Objective f) throws IOException {
    int refused = 0;
    while (solver.running() && solver.iterations() < 6) {
      if (solver.iterations() == 3 && refused++ < 30) {
        solver.tell(Double.NaN);
      } else {
        Runs.step(solver, f);
      }
    }
    return solver.running() && CheckpointBytes.widened(solver);
  }

  private static boolean interruptDifferences(Solver solver) {
    ToDoubleFunction<double[]> interrupted =
        x -> {
          if (solver.iterations() == 3 && solver.evaluations() % 5 == 0) {
            throw new CancellationException();
          }
          return funnelValue(x);
        };
    try {
      solver.run(interrupted);
      return false;
    } catch (CancellationException e) {
      return true;
    }
  }

  private static double funnelValue(double[] x) {
    return FUNNEL.evaluate(x, new double[x.length]);
  }

  private static double weight(int i) {
    return i % 7 + 1;
  }

  private static double offset(double[] x, int i) {
    return x[i] - CENTER[i % 3];
  }

  private static double[] vector(int n, IntToDoubleFunction entry) {
    return IntStream.range(0, n).mapToDouble(entry).toArray();
  }

  private static double sum(int n, IntToDoubleFunction term) {
    return IntStream.range(0, n).mapToDouble(term).sum();
  }

  /** Decimal text that tells any two doubles apart, and −0 from 0. */
  private static String text(double[] numbers) {
    return Arrays.stream(numbers).mapToObj(Double::toString).collect(Collectors.joining(" "));
  }

  private static String nameOf(Enum<?> choice) {
    return choice.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
