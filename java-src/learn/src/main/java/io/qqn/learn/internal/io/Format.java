package io.qqn.learn.internal.io;

import io.qqn.learn.internal.matrix.Rows;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A kind of data file. */
public interface Format {
  /** The formats in the order in which they are asked. The table takes any text, so it is last. */
  List<Format> ALL =
      List.of(CifarReader::read, IdxReader::read, LibsvmReader::read, TableReader::read);

  /** What a file holds. The labels mean nothing unless {@code labelled}. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  record Content(Rows rows, double[] labels, Schema schema, boolean labelled) {}

  /** Reads the request's first file, or returns null if its name and head suggest another kind. */
  @Nullable Content read(Source source, Request request) throws IOException;

  /** Reads with the first format that recognizes the file. */
  static Content readAny(Request request) throws IOException {
    Source source = Source.of(request.files().get(0));
    for (Format format : ALL) {
      Content content = format.read(source, request);
      if (content != null) {
        return content;
      }
    }
    throw source.error(
        "is not text, IDX or CIFAR-10; save a workbook as CSV, and unpack any archive but gzip");
  }
}
