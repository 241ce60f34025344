package io.qqn.bench.fit.problem;

import io.qqn.bench.suite.problem.Formula;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.hipparchus.analysis.differentiation.Gradient;

/** Reads formulas as a book prints them, such as {@code 3 x1^2 - sin(x2) / 4}. */
final class Parser {
  private static final Pattern TOKEN = Pattern.compile("[\\d.]+(e-?\\d+)?|\\w+|\\S");
  private static final Map<String, UnaryOperator<Gradient>> FUNCTIONS =
      Map.of(
          "sin", Gradient::sin,
          "cos", Gradient::cos,
          "asin", Gradient::asin,
          "exp", Gradient::exp,
          "ln", Gradient::log,
          "sqrt", Gradient::sqrt);

  private final Map<String, Formula> names =
      new HashMap<>(Map.of("pi", constant(Math.PI), "inf", constant(Double.POSITIVE_INFINITY)));
  private final Deque<String> tokens = new ArrayDeque<>();

  /** Names a formula for those that follow. */
  void define(String name, String text) {
    names.put(name, formula(text));
  }

  Formula formula(String text) {
    tokens.clear();
    TOKEN.matcher(text).results().forEach(token -> tokens.add(token.group()));
    Formula formula = sum();
    if (!tokens.isEmpty()) {
      throw new IllegalArgumentException("unexpected " + tokens.peek() + " in " + text);
    }
    return formula;
  }

  /** Returns the value of a formula without variables. */
  double number(String text) {
    return value(formula(text));
  }

  private Formula sum() {
    Formula sum = product();
    while (true) {
      if (take("+")) {
        sum = join(sum, product(), Gradient::add);
      } else if (take("-")) {
        sum = join(sum, product(), Gradient::subtract);
      } else {
        return sum;
      }
    }
  }

  private Formula product() {
    Formula product = power();
    while (!tokens.isEmpty() && !"+-)".contains(tokens.element())) {
      product =
          take("/")
              ? join(product, power(), Gradient::divide)
              : join(product, power(), Gradient::multiply);
    }
    return product;
  }

  private Formula power() {
    if (take("-")) {
      return apply(Gradient::negate, power());
    }
    Formula base = atom();
    if (take("^")) {
      double exponent = value(power());
      return apply(value -> value.pow(exponent), base);
    }
    return base;
  }

  private Formula atom() {
    if (tokens.isEmpty()) {
      throw new IllegalArgumentException("the formula ends early");
    }
    String token = tokens.remove();
    if (token.equals("(")) {
      Formula inner = sum();
      if (!take(")")) {
        throw new IllegalArgumentException("a bracket is not closed");
      }
      return inner;
    }
    if (FUNCTIONS.containsKey(token)) {
      return apply(FUNCTIONS.get(token), atom());
    }
    if (names.containsKey(token)) {
      return names.get(token);
    }
    if (token.startsWith("x")) {
      int index = Integer.parseInt(token.substring(1)) - 1;
      return x -> x[index];
    }
    return constant(Double.parseDouble(token));
  }

  private boolean take(String token) {
    return token.equals(tokens.peek()) && tokens.remove(token);
  }

  private static Formula constant(double value) {
    return x -> Gradient.constant(x.length, value);
  }

  private static double value(Formula constant) {
    return constant.at(new Gradient[0]).getValue();
  }

  private static Formula apply(UnaryOperator<Gradient> function, Formula argument) {
    return x -> function.apply(argument.at(x));
  }

  private static Formula join(Formula left, Formula right, BinaryOperator<Gradient> operator) {
    return x -> operator.apply(left.at(x), right.at(x));
  }
}
