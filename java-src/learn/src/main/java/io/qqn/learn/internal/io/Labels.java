package io.qqn.learn.internal.io;

import io.qqn.learn.internal.io.Format.Content;
import io.qqn.learn.internal.matrix.Rows;
import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Collects a file's labels, and numbers its classes in sorted order. */
final class Labels {
  static final int MOST_ROWS = 1_000_000_000;

  private static final Set<String> MISSING =
      Set.of("", "?", "na", "n/a", "#n/a", "nan", "null", "\\n");

  private final Request request;
  private final DoubleStream.Builder values = DoubleStream.builder();
  private final List<String> classes = new ArrayList<>();
  private final Map<String, Integer> numbers = new HashMap<>();
  private final Map<String, String> spellings = new HashMap<>();
  private int count;
  private boolean usable = true;

  /** Words a problem with the place of the label at fault. */
  interface Place {
    String describe(String problem);

    default BadFileException fault(String problem) {
      return new BadFileException(describe(problem));
    }
  }

  Labels(Request request) {
    this.request = request;
    if (request.expected() != null) {
      request.expected().classes().forEach(this::addClass);
    }
  }

  static boolean isMissing(String text) {
    return text.length() <= 4 && MISSING.contains(text.toLowerCase(Locale.ROOT));
  }

  /** Whether the rows asked for have all been read. */
  boolean full() {
    return count >= request.limit();
  }

  /** Adds a row that has no label. */
  void skip() {
    usable = false;
    values.add(0);
    count++;
  }

  /** Adds a row's label, given as its text and its value, which is NaN if it is no number. */
  void add(String text, double number, Place place) throws IOException {
    if (count == MOST_ROWS) {
      throw place.fault("there are more than the " + MOST_ROWS + " rows allowed");
    }
    if (!usable) {
      skip();
      return;
    }
    try {
      values.add(value(text, number, place));
      count++;
    } catch (BadFileException e) {
      if (request.expected() == null) {
        throw e;
      }
      request.notes().accept(e.getMessage() + "; the file's labels are not used");
      skip();
    }
  }

  private double value(String text, double number, Place place) throws BadFileException {
    if (isMissing(text)) {
      throw place.fault("the label is missing" + (text.isEmpty() ? "" : ": " + Source.quote(text)));
    }
    if (!request.classification()) {
      if (Double.isNaN(number)) {
        throw place.fault(
            "the label " + Source.quote(text) + " is not a number; regression needs one");
      }
      return number;
    }
    String name = className(text, number);
    Integer known = numbers.get(name);
    if (known != null) {
      return known;
    }
    if (request.expected() != null) {
      String problem = "the label %s is none of the model's classes, %s";
      throw place.fault(problem.formatted(Source.quote(text), Source.quote(classes)));
    }
    if (classes.size() == request.mostClasses()) {
      String advice = "correct it, or use softmax for many classes and ridge for a quantity";
      throw place.fault(
          "the label %s is one class more than the %d allowed, after %s; %s"
              .formatted(Source.quote(text), classes.size(), Source.quote(classes), advice));
    }
    String similar = spellings.putIfAbsent(name.toLowerCase(Locale.ROOT), name);
    if (similar != null) {
      String both = Source.quote(name) + " and " + Source.quote(similar);
      request.notes().accept(place.describe(both + " count as two classes"));
    }
    return addClass(name);
  }

  private static String className(String text, double number) {
    if (Double.isNaN(number)) {
      return Normalizer.normalize(text, Normalizer.Form.NFC);
    }
    boolean truthValue = Character.isLetter(text.charAt(0));
    return truthValue ? text.toLowerCase(Locale.ROOT) : Numerals.name(number);
  }

  private int addClass(String name) {
    numbers.put(name, classes.size());
    classes.add(name);
    return classes.size() - 1;
  }

  /** Joins the labels to their rows. Any rows beyond them have no label. */
  Content finish(Source source, Rows rows, Schema found) throws IOException {
    while (count < rows.count()) {
      skip();
    }
    if (count == 0) {
      throw source.error("has no rows of data");
    }
    double[] labels = values.build().toArray();
    Schema expected = request.expected();
    if (expected != null) {
      if (rows.width() != expected.features()) {
        throw source.error(
            "has " + rows.width() + " features, but the model takes " + expected.features());
      }
      return new Content(rows, labels, expected, usable);
    }
    boolean numeric = classes.stream().noneMatch(name -> Double.isNaN(Numerals.plain(name)));
    Comparator<String> order =
        numeric ? Comparator.comparingDouble(Numerals::plain) : Comparator.naturalOrder();
    List<String> sorted = classes.stream().sorted(order).toList();
    if (request.classification()) {
      if (sorted.size() < 2) {
        throw source.error(
            "every row has the label " + Source.quote(sorted) + "; a classifier needs two classes");
      }
      double[] ranks =
          classes.stream().mapToDouble(c -> Collections.binarySearch(sorted, c, order)).toArray();
      Arrays.setAll(labels, row -> ranks[(int) labels[row]]);
      noteLoneClasses(source, labels, sorted);
    }
    return new Content(rows, labels, found.withClasses(sorted), true);
  }

  /** A class with one row is often a typing mistake, a row of totals or a quantity. */
  private void noteLoneClasses(Source source, double[] labels, List<String> names) {
    int[] sizes = new int[names.size()];
    for (double label : labels) {
      sizes[(int) label]++;
    }
    List<String> lone =
        IntStream.range(0, sizes.length).filter(k -> sizes[k] == 1).mapToObj(names::get).toList();
    if (!lone.isEmpty()) {
      request.note(source, "these classes have only one row: " + Source.quote(lone));
    }
  }
}
