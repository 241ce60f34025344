package io.qqn.learn.internal.io;

import io.qqn.learn.internal.io.Request.TableOptions;
import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Which columns of a table are its features and its label. */
final class TableColumns {
  private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}]+");

  private final Source source;
  private final Line header;
  private final Map<String, List<Integer>> byKey = new HashMap<>();
  private final Set<Integer> ignored = new HashSet<>();
  final int[] features;

  /** The label's column, or −1 if a file for a fitted model has none. */
  final int label;

  TableColumns(Source source, Line header, TableOptions options, @Nullable Schema expected)
      throws IOException {
    this.source = source;
    this.header = header;
    for (int column = 0; column < header.extent(); column++) {
      byKey.computeIfAbsent(key(header.cell(column)), key -> new ArrayList<>()).add(column);
    }
    for (String name : options.ignored()) {
      ignored.add(findByNameOrNumber(name));
    }
    label = findLabel(options, expected);
    if (expected == null || expected.names().isEmpty() || !options.header()) {
      IntPredicate feature = c -> c != label && !ignored.contains(c) && !header.cell(c).isEmpty();
      features = IntStream.range(0, header.extent()).filter(feature).toArray();
      for (int column : features) {
        find(header.cell(column));
      }
    } else {
      features = new int[expected.features()];
      for (int j = 0; j < features.length; j++) {
        features[j] = find(expected.names().get(j));
      }
      IntStream.range(0, header.cells().size()).forEach(ignored::add);
    }
    if (features.length == 0) {
      throw source.error(
          header.number(), "no column is left to be a feature; is DataReader.delimiter needed?");
    }
  }

  /** A name without its case, its spacing and its choice of Unicode form. */
  static String key(String name) {
    String composed = Normalizer.normalize(Lines.trim(name), Normalizer.Form.NFC);
    return SPACES.matcher(composed).replaceAll(" ").toLowerCase(Locale.ROOT);
  }

  private int findLabel(TableOptions options, @Nullable Schema expected) throws IOException {
    if (options.label() != null) {
      return findByNameOrNumber(options.label());
    }
    if (expected == null) {
      throw source.error(
          header.number(), "say which column to predict with DataReader.label; " + listing());
    }
    boolean present = !expected.label().isEmpty() && byKey.containsKey(key(expected.label()));
    boolean spare = options.header() || header.extent() - ignored.size() > expected.features();
    return present && spare ? find(expected.label()) : -1;
  }

  private int findByNameOrNumber(String name) throws IOException {
    if (!byKey.containsKey(key(name)) && name.matches("[1-9]\\d{0,8}")) {
      int number = Integer.parseInt(name);
      if (number <= header.cells().size()) {
        return number - 1;
      }
    }
    return find(name);
  }

  private int find(String name) throws IOException {
    List<Integer> similar = byKey.getOrDefault(key(name), List.of());
    if (similar.isEmpty()) {
      throw source.error(
          header.number(), "there is no column " + Source.quote(name) + "; " + listing());
    }
    List<Integer> kept = similar.stream().filter(c -> !ignored.contains(c)).toList();
    List<Integer> open = kept.isEmpty() ? similar : kept;
    List<Integer> exact = open.stream().filter(c -> header.cell(c).equals(name)).toList();
    if (open.size() > 1 && exact.size() != 1) {
      String problem = "column " + (open.get(0) + 1) + " has the same name";
      throw error(header, open.get(1), problem + "; rename one, or DataReader.ignore its number");
    }
    return (open.size() > 1 ? exact : open).get(0);
  }

  private String listing() {
    return "the columns are " + Source.quote(header.cells().subList(0, header.extent()));
  }

  /** Checks that the line has a cell under every name, and no value under none. */
  void checkShape(Line line) throws IOException {
    int cells = line.cells().size();
    if (cells < header.extent()) {
      String problem = "the row ends after %s of the table's %s cells";
      throw error(line, cells, problem.formatted(cells, header.extent()));
    }
    for (int column = 0; column < cells; column++) {
      if (header.cell(column).isEmpty()
          && !line.cell(column).isEmpty()
          && column != label
          && !ignored.contains(column)) {
        String advice =
            column < header.cells().size()
                ? "name the column, or use DataReader.ignore " + (column + 1)
                : "the row has more cells than the first; does a cell need quotes?";
        String value = Source.quote(line.cell(column));
        throw error(line, column, value + " is in a column with no name; " + advice);
      }
    }
  }

  /** A problem with a cell, after its line and its column's number and name. */
  String describe(Line line, int column, String problem) {
    String number = Integer.toString(column + 1);
    String name = header.cell(column);
    boolean unnamed = name.isEmpty() || name.equals(number);
    String place = unnamed ? number : number + " " + Source.quote(name);
    return source.describe(line.number(), place, problem);
  }

  BadFileException error(Line line, int column, String problem) {
    return new BadFileException(describe(line, column, problem));
  }

  Schema schema() {
    List<String> names = IntStream.of(features).mapToObj(header::cell).toList();
    return new Schema(features.length, names, label < 0 ? "" : header.cell(label), List.of(), 1);
  }
}
