package io.qqn.cli;

import io.qqn.learn.DataReader;
import io.qqn.learn.internal.Require;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how to read a data file. */
final class DataOptions {
  @Option(
      names = "--label",
      paramLabel = "COLUMN",
      description = "A table's column to predict, by name or by number from 1.")
  private @Nullable String label;

  @Option(
      names = "--ignore",
      paramLabel = "COLUMN",
      description = "A table's column that is not a feature. May be repeated.")
  private List<String> ignored = new ArrayList<>();

  @Option(names = "--no-header", description = "The table's first line is data.")
  private boolean noHeader;

  @Option(
      names = "--delimiter",
      paramLabel = "CHAR",
      description = "The character between cells, or 'tab'. Default: detected.")
  private @Nullable String delimiter;

  @Option(
      names = "--decimal",
      paramLabel = "CHAR",
      description = "The decimal mark, '.' or ','. Default: detected.")
  private @Nullable Character decimal;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The text's encoding, such as windows-1251. Default: detected.")
  private @Nullable Charset encoding;

  @Option(names = "--limit", paramLabel = "ROWS", description = "Use only the first rows of DATA.")
  private int limit = Integer.MAX_VALUE;

  /** A reader of the command's main data. */
  DataReader reader(PrintWriter err) {
    return unlimitedReader(err).limit(limit);
  }

  DataReader unlimitedReader(PrintWriter err) {
    var reader = new DataReader().notes(note -> err.println("Note: " + withFlags(note)));
    if (label != null) {
      reader.label(label);
    }
    reader.ignore(ignored);
    if (noHeader) {
      reader.noHeader();
    }
    if (delimiter != null) {
      String text = delimiter.equals("tab") || delimiter.equals("\\t") ? "\t" : delimiter;
      Require.that(text.length() == 1, "--delimiter '%s' must be one character, or 'tab'", text);
      reader.delimiter(text.charAt(0));
    }
    if (decimal != null) {
      reader.decimal(decimal);
    }
    return encoding == null ? reader : reader.encoding(encoding);
  }

  /** Rewords a message of qqn-learn, which names Java methods, with the flags that call them. */
  static String withFlags(String message) {
    return message
        .replace("DataReader.noHeader", "--no-header")
        .replaceAll("DataReader\\.(label|ignore|delimiter|decimal|encoding|limit)\\b", "--$1")
        .replace("FittedModel.save", "qqn train --out");
  }
}
