package io.qqn.bench.speed.race;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The figures of every entry that ran, in the order of running. */
public final class Results {
  private final Map<Entry, Figures> figures = new LinkedHashMap<>();

  /** Adds one sample. */
  public void add(Entry entry, String name, double sample) {
    figures.computeIfAbsent(entry, unused -> new Figures()).add(name, sample);
  }

  /** An entry's figures, which are all NaN if it did not run. */
  public Figures of(Task task, int n, Contender contender) {
    return figures.getOrDefault(new Entry(task, n, contender), new Figures());
  }

  /** The sizes that ran. */
  public List<Integer> sizes(Task task) {
    return entries(task).stream().map(Entry::n).distinct().sorted().toList();
  }

  /** The contenders that ran. */
  public List<Contender> contenders(Task task) {
    return entries(task).stream().map(Entry::contender).distinct().sorted().toList();
  }

  /** The entries that ran. */
  public List<Entry> entries(Task task) {
    return figures.keySet().stream().filter(entry -> entry.task() == task).toList();
  }
}
