package io.qqn.learn.internal.table;

import static java.util.stream.Collectors.toSet;

import io.qqn.learn.internal.io.BadFileException;
import io.qqn.learn.internal.io.Column;
import io.qqn.learn.internal.io.Request;
import io.qqn.learn.internal.io.Source;
import io.qqn.learn.internal.io.TableLayout;
import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The names of a table's columns, which are 1, 2 and so on if the file has none. */
final class Header {
  private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}\\p{Cf}]+");
  private static final Pattern NUMBERS = Pattern.compile("([1-9]\\d{0,8})(?:-([1-9]\\d{0,8}))?");

  final Source source;
  final Line names;
  final boolean inFile;

  /** The first rows of data. */
  final List<Line> rows;

  private final Map<String, List<Integer>> byKey = new HashMap<>();

  private Header(Source source, Line names, boolean inFile, List<Line> rows) {
    this.source = source;
    this.names = names;
    this.inFile = inFile;
    this.rows = rows;
    for (int column = 0; column < names.extent(); column++) {
      byKey.computeIfAbsent(key(name(column)), key -> new ArrayList<>()).add(column);
    }
  }

  static Header of(Source source, TableSample sample, Request request) throws IOException {
    Boolean said = request.table().header();
    TableLayout layout = request.remembered();
    Line first = sample.lines().get(0);
    if (said == null ? layout != null && !layout.header() : !said) {
      int widest = sample.lines().stream().mapToInt(Line::extent).max().orElse(0);
      int cells = first.cells().size();
      boolean whole = layout != null && cells == layout.columns().size();
      var numbers = IntStream.rangeClosed(1, whole ? cells : Math.min(cells, widest));
      var names = new Line(first.number(), numbers.mapToObj(Integer::toString).toList());
      return new Header(source, names, false, sample.lines());
    }
    Line line = said == null ? detect(sample, request) : first;
    if (line == null) {
      throw source.error(
          first.number(),
          "found no header with the columns' names; use DataReader.header if this line is one,"
              + " or DataReader.noHeader if it is data");
    }
    if (line.number() > first.number()) {
      request.note(source, "the header is on line " + line.number() + "; what is above is skipped");
    } else if (said == null && layout == null && line.numbers() == line.filled()) {
      request.note(source, "line " + line.number() + " has the model's names, so it is the header");
    }
    return new Header(source, sample.overRowNumbers(line), true, sample.below(line.number()));
  }

  /** The training table's header, else a first line with the model's names, else the likeliest. */
  private static @Nullable Line detect(TableSample sample, Request request) {
    Line same = sample.headerOf(request.remembered());
    if (same != null) {
      return same;
    }
    Line first = sample.lines().get(0);
    return hasModelsNames(first, request) ? first : sample.likelyHeader();
  }

  private static boolean hasModelsNames(Line line, Request request) {
    List<Column> inputs = request.expected() == null ? List.of() : request.expected().inputs();
    Set<String> keys = line.cells().stream().map(Header::key).collect(toSet());
    return !inputs.isEmpty() && inputs.stream().allMatch(input -> keys.contains(key(input.name())));
  }

  /** A name without its case, its spacing and its choice of Unicode form. */
  static String key(String name) {
    String composed = Normalizer.normalize(name, Normalizer.Form.NFC);
    return SPACES.matcher(composed).replaceAll(" ").strip().toLowerCase(Locale.ROOT);
  }

  String name(int column) {
    return names.cell(column);
  }

  /** Whether a record is a title or the header itself. */
  boolean precedesData(Cells cells) {
    return inFile && cells.line() <= names.number();
  }

  /** The columns that have this name in some case and spacing. */
  List<Integer> similar(String name) {
    return byKey.getOrDefault(key(name), List.of());
  }

  /** The column with this name. Among namesakes, those in {@code passed} come last. */
  int find(String name, Set<Integer> passed) throws BadFileException {
    List<Integer> similar = similar(name);
    if (similar.isEmpty()) {
      throw noColumn(name);
    }
    List<Integer> kept = similar.stream().filter(c -> !passed.contains(c)).toList();
    List<Integer> open = kept.isEmpty() ? similar : kept;
    List<Integer> exact = open.stream().filter(c -> name(c).equals(name)).toList();
    if (open.size() > 1 && exact.size() != 1) {
      String problem = "column " + (open.get(0) + 1) + " has the same name";
      throw error(
          names.number(), open.get(1), problem + "; rename one, or DataReader.ignore its number");
    }
    return (open.size() > 1 ? exact : open).get(0);
  }

  /** The column with this name, or else with this number. */
  int choose(String name, Set<Integer> passed) throws BadFileException {
    List<Integer> numbered = numbered(name);
    return numbered.size() == 1 ? numbered.get(0) : find(name, passed);
  }

  /**
   * The columns in some lists, whose items are names, numbers and ranges such as 2-5. A name that
   * has a comma is not split.
   *
   * @param optional whether an item that is no column is passed over
   */
  List<Integer> chooseAll(List<String> lists, boolean optional) throws BadFileException {
    List<Integer> columns = new ArrayList<>();
    for (String list : lists) {
      for (String item : similar(list).isEmpty() ? list.split(",", -1) : new String[] {list}) {
        List<Integer> numbered = numbered(item);
        if (!numbered.isEmpty()) {
          columns.addAll(numbered);
        } else if (!optional || !similar(item).isEmpty()) {
          columns.add(find(item, Set.copyOf(columns)));
        }
      }
    }
    return columns;
  }

  private List<Integer> numbered(String item) {
    Matcher range = NUMBERS.matcher(item.strip());
    if (!similar(item).isEmpty() || !range.matches()) {
      return List.of();
    }
    int first = Integer.parseInt(range.group(1));
    int last = range.group(2) == null ? first : Integer.parseInt(range.group(2));
    return IntStream.range(first - 1, last <= names.cells().size() ? last : 0).boxed().toList();
  }

  BadFileException noColumn(String name) {
    return error("there is no column " + Source.quote(name) + "; " + listing());
  }

  String listing() {
    return "the columns are " + Source.quote(names.cells().subList(0, names.extent()));
  }

  /** A column's number and name. */
  String title(int column) {
    String number = Integer.toString(column + 1);
    boolean unnamed = name(column).isEmpty() || name(column).equals(number);
    return unnamed ? number : number + " " + Source.quote(name(column));
  }

  /** A problem with a cell, after its place. */
  String describe(long line, int column, String problem) {
    return source.describe(line, title(column), problem);
  }

  BadFileException error(long line, int column, String problem) {
    return new BadFileException(describe(line, column, problem));
  }

  BadFileException error(String problem) {
    return source.error(names.number(), problem);
  }
}
