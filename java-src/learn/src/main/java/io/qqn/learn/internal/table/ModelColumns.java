package io.qqn.learn.internal.table;

import static java.util.stream.Collectors.toSet;

import io.qqn.learn.internal.io.BadFileException;
import io.qqn.learn.internal.io.Column;
import io.qqn.learn.internal.io.Column.Role;
import io.qqn.learn.internal.io.Request;
import io.qqn.learn.internal.io.Schema;
import io.qqn.learn.internal.io.Source;
import io.qqn.learn.internal.io.TableLayout;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds a fitted model's columns in another table. */
final class ModelColumns {
  /** What a file without names may lack of the training file's columns, the likeliest first. */
  private static final List<Set<Role>> ABSENT =
      List.of(
          Set.of(),
          Set.of(Role.LABEL),
          Set.of(Role.LABEL, Role.WEIGHT),
          Set.of(Role.LABEL, Role.WEIGHT, Role.IGNORED),
          Set.of(Role.WEIGHT, Role.IGNORED));

  private final Header header;
  private final Request request;
  private final Schema schema;
  private final List<String> needed;
  private final TableColumns chosen;

  private ModelColumns(Header header, Request request, Schema schema) throws BadFileException {
    this.header = header;
    this.request = request;
    this.schema = schema;
    needed = schema.inputs().stream().map(Column::name).toList();
    chosen = TableColumns.chosen(header, request);
  }

  static TableColumns find(Header header, Request request, Schema schema) throws BadFileException {
    var columns = new ModelColumns(header, request, schema);
    TableLayout layout = schema.table();
    if (!schema.indices().isEmpty()) {
      throw header.error("the model knows its features by their LIBSVM indices; give it such rows");
    }
    if (header.inFile && !columns.needed.isEmpty() && (layout == null || layout.header())) {
      return columns.byName();
    }
    TableColumns remembered = layout == null ? null : columns.byLayout(layout);
    return remembered == null ? columns.inOrder() : remembered;
  }

  private TableColumns byName() throws BadFileException {
    TableLayout layout = schema.table();
    List<Column> all = layout == null ? List.of() : layout.columns();
    if (layout != null && header.names.isHeaderOf(layout)) {
      return placed(all); // even if some have the same name
    }
    var known = new HashSet<>(needed);
    known.add(schema.label());
    all.forEach(column -> known.add(column.name()));
    List<Integer> inputs = new ArrayList<>();
    var taken = new HashSet<Integer>();
    for (String name : needed) {
      int column = header.find(name, chosen.ignored());
      if (isAnother(column, name, known) || !taken.add(column)) {
        throw header.noColumn(name);
      }
      inputs.add(column);
    }
    int label = chosen.label();
    if (label < 0 && !schema.label().isEmpty() && !header.similar(schema.label()).isEmpty()) {
      int found = header.find(schema.label(), chosen.ignored());
      label = taken.contains(found) || isAnother(found, schema.label(), known) ? -1 : found;
    }
    return ignoringOthers(inputs, label);
  }

  /** Whether the column found for a name, such as t for T, is one that the model knows apart. */
  private boolean isAnother(int column, String name, Set<String> known) {
    return !header.name(column).equals(name) && known.contains(header.name(column));
  }

  /** Null if the training file's order does not apply, or the user's options say otherwise. */
  private @Nullable TableColumns byLayout(TableLayout layout) {
    boolean told = chosen.label() >= 0 || !chosen.ignored().isEmpty();
    if (told && chosen.inputs().size() == needed.size()) {
      return null;
    }
    for (Set<Role> absent : ABSENT) {
      Predicate<Column> lacking = column -> absent.contains(column.role());
      List<Column> present = layout.columns().stream().filter(lacking.negate()).toList();
      TableColumns columns = placed(present);
      if (present.size() == header.names.extent()
          && !columns.inputs().contains(chosen.label())
          && Collections.disjoint(columns.inputs(), chosen.ignored())) {
        if (header.inFile) {
          notePosition();
        }
        List<String> names = layout.columns().stream().filter(lacking).map(Column::name).toList();
        if (!names.isEmpty() && present.size() > needed.size()) {
          String note = "has %d columns, taken to be those of the training file without %s";
          request.note(header.source, note.formatted(present.size(), Source.quote(names)));
        }
        return columns;
      }
    }
    return null;
  }

  private TableColumns placed(List<Column> columns) {
    IntStream inputs = IntStream.range(0, columns.size()).filter(c -> columns.get(c).width() > 0);
    int label = columns.stream().map(Column::role).toList().indexOf(Role.LABEL);
    return ignoringOthers(inputs.boxed().toList(), chosen.label() >= 0 ? chosen.label() : label);
  }

  private TableColumns ignoringOthers(List<Integer> inputs, int label) {
    var ignored = IntStream.range(0, header.names.cells().size()).boxed().collect(toSet());
    ignored.addAll(chosen.ignored());
    return new TableColumns(header, inputs, label, chosen.weight(), ignored);
  }

  /** The columns that the user has not set aside, but for a spare one with the label's name. */
  private TableColumns inOrder() throws BadFileException {
    int count = needed.isEmpty() ? schema.features() : needed.size();
    int label = chosen.label();
    boolean spare = chosen.inputs().size() > count;
    if (label < 0
        && spare
        && !schema.label().isEmpty()
        && !header.similar(schema.label()).isEmpty()) {
      label = header.find(schema.label(), chosen.ignored());
    }
    var columns = TableColumns.rest(header, label, chosen.weight(), chosen.ignored());
    if (columns.inputs().size() != count) {
      String problem = "has %d columns for features, but the model takes %d";
      throw header.source.error(problem.formatted(columns.inputs().size(), count));
    }
    if (!columns.inputs().stream().map(header::name).toList().equals(needed)) {
      notePosition();
    }
    return columns.checked(request);
  }

  private void notePosition() {
    request.note(header.source, "its columns are matched to the model's features by position");
  }
}
