package io.qqn.bench.fit.problem;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.qqn.Objective;
import io.qqn.bench.suite.problem.Box;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Hock and Schittkowski's problems with general constraints, read from hock-schittkowski.txt. */
public final class HockSchittkowski {
  private static final Pattern PROBLEM = Pattern.compile("(?m)^problem (.+)\n((?:.+\n)+)");
  private static final Pattern CHOICE = Pattern.compile("\\{(.*?)}");
  private static final Pattern RELATION = Pattern.compile("[<>]?=");

  private final Parser parser = new Parser();
  private final Map<String, String> entries =
      new HashMap<>(Map.of("lower", "-inf", "upper", "inf"));
  private final List<Objective> equalities = new ArrayList<>();
  private final List<Objective> inequalities = new ArrayList<>();

  private HockSchittkowski() {}

  /** Returns the problems in the book's order. A start outside the bounds is moved onto them. */
  public static List<Program> all() {
    Map<Integer, Program> programs = new TreeMap<>();
    for (MatchResult problem : PROBLEM.matcher(text()).results().toList()) {
      String[] numbers = problem.group(1).split(" ", -1);
      for (int k = 0; k < numbers.length; k++) {
        HockSchittkowski reader = new HockSchittkowski();
        choose(problem.group(2), k).replace("\n ", " ").lines().forEach(reader::read);
        programs.put(Integer.valueOf(numbers[k]), reader.program("HS" + numbers[k]));
      }
    }
    return List.copyOf(programs.values());
  }

  private static String text() {
    try (InputStream in = HockSchittkowski.class.getResourceAsStream("hock-schittkowski.txt")) {
      return new String(Objects.requireNonNull(in).readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String choose(String text, int k) {
    return CHOICE.matcher(text).replaceAll(choice -> choice.group(1).split("\\|", -1)[k]);
  }

  private void read(String line) {
    String[] words = line.split(" ", 2);
    switch (words[0]) {
      case "minimize", "lower", "upper", "start", "optimum" -> entries.put(words[0], words[1]);
      case "let" -> {
        String[] sides = words[1].split(" = ", 2);
        parser.define(sides[0], sides[1]);
      }
      default -> constrain(line);
    }
  }

  /** Reads one relation, or a chain such as a ≤ b ≤ c. */
  private void constrain(String line) {
    String[] sides = RELATION.split(line, -1);
    if (sides.length < 2) {
      throw new IllegalArgumentException("not a constraint: " + line);
    }
    List<String> relations = RELATION.matcher(line).results().map(MatchResult::group).toList();
    for (int k = 0; k < relations.size(); k++) {
      switch (relations.get(k)) {
        case "<=" -> inequalities.add(difference(sides[k], sides[k + 1]));
        case ">=" -> inequalities.add(difference(sides[k + 1], sides[k]));
        default -> equalities.add(difference(sides[k], sides[k + 1]));
      }
    }
  }

  private Objective difference(String left, String right) {
    return parser.formula(left + " - (" + right + ")");
  }

  private Program program(String name) {
    double[] start = numbers("start");
    Box box = new Box(bounds("lower", start.length), bounds("upper", start.length));
    return new Program(
        name,
        box.project(start),
        box.lower(),
        box.upper(),
        parser.formula(entry("minimize")),
        List.copyOf(equalities),
        List.copyOf(inequalities),
        parser.number(entry("optimum")));
  }

  private double[] bounds(String side, int n) {
    double[] given = numbers(side);
    double[] alike = new double[n];
    Arrays.fill(alike, given[0]);
    return given.length == 1 ? alike : given;
  }

  private double[] numbers(String key) {
    return Arrays.stream(entry(key).split(",", -1)).mapToDouble(parser::number).toArray();
  }

  private String entry(String key) {
    return Objects.requireNonNull(entries.get(key), key);
  }
}
