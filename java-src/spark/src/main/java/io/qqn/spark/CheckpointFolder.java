package io.qqn.spark;

import io.qqn.Options;
import io.qqn.Solver;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * Saved solvers in a folder of any Hadoop file system. Not all of those can replace a file
 * atomically, so each save takes a new name and the older ones are removed after it.
 */
final class CheckpointFolder {
  private static final String PARTIAL = "solver.partial";
  private static final Pattern VERSIONED = Pattern.compile("solver-v\\d+-.*\\.qqn");
  private static final Pattern NAME = Pattern.compile("solver-v1-(\\d{1,18})-([0-9a-f]{16})\\.qqn");

  /** A saved solver, with the objective's value at the point that it is waiting to be told of. */
  record Entry(Path file, long evaluations, double value) {}

  private final FileSystem files;
  private final Path folder;

  CheckpointFolder(Path folder, Configuration configuration) throws IOException {
    this.files = folder.getFileSystem(configuration);
    this.folder = folder;
    if (!files.mkdirs(folder)) {
      throw new IOException("cannot create the checkpoint folder " + folder);
    }
  }

  Optional<Entry> newest() throws IOException {
    return entries().stream().max(Comparator.comparingLong(Entry::evaluations));
  }

  Solver load(Entry entry, Options options) throws IOException {
    try (InputStream in = files.open(entry.file())) {
      return Solver.load(in, options);
    } catch (IOException e) {
      String problem = "cannot resume from " + entry.file() + "; remove it to start again: ";
      throw new IOException(problem + e.getMessage(), e);
    }
  }

  void save(Solver solver, double value) throws IOException {
    List<Entry> older = entries();
    Path partial = new Path(folder, PARTIAL);
    try (OutputStream out = files.create(partial, true)) {
      solver.save(out);
    }
    long bits = Double.doubleToLongBits(value);
    String name = String.format(Locale.ROOT, "solver-v1-%d-%016x.qqn", solver.evaluations(), bits);
    if (!files.rename(partial, new Path(folder, name))) {
      throw new IOException("cannot rename " + partial + " to " + name);
    }
    remove(older);
  }

  /** Removes the saved solvers and nothing else. */
  void clear() throws IOException {
    remove(entries());
    files.delete(new Path(folder, PARTIAL), false);
  }

  private void remove(List<Entry> entries) throws IOException {
    for (Entry entry : entries) {
      files.delete(entry.file(), false);
    }
  }

  private List<Entry> entries() throws IOException {
    List<Entry> entries = new ArrayList<>();
    for (FileStatus status : files.listStatus(folder)) {
      Path file = status.getPath();
      var name = NAME.matcher(file.getName());
      if (name.matches()) {
        double value = Double.longBitsToDouble(Long.parseUnsignedLong(name.group(2), 16));
        entries.add(new Entry(file, Long.parseLong(name.group(1)), value));
      } else if (VERSIONED.matcher(file.getName()).matches()) {
        throw new IOException(file + " is not a checkpoint of version 1, which this release reads");
      }
    }
    return entries;
  }
}
