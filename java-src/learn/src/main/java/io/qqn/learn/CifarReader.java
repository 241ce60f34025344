package io.qqn.learn;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;

/** Reads CIFAR-10's binary batches. A record is a label byte and then 32 × 32 × 3 pixel bytes. */
final class CifarReader {
  private static final int PIXELS = 32 * 32 * 3;
  private static final int CLASSES = 10;

  private final Labels labels;
  private final DenseRows.Builder rows;

  private CifarReader(Request request) {
    labels = new Labels(request);
    rows = new DenseRows.Builder(PIXELS, request.limit());
  }

  static DataFile read(List<Path> batches, Request request) throws IOException {
    var reader = new CifarReader(request);
    for (Path batch : batches) {
      Source source = Source.of(batch);
      source.read(in -> reader.addBatch(source, in));
    }
    return reader.labels.finish(
        Source.of(batches.get(0)), reader.rows.build(), Schema.unnamed(PIXELS));
  }

  private Labels addBatch(Source source, InputStream in) throws IOException {
    byte[] pixels = new byte[PIXELS];
    double[] row = new double[PIXELS];
    for (int record = 1; !labels.full(); record++) {
      String place = source.path() + ", record " + record + ": ";
      int label = in.read();
      if (label < 0 && record > 1) {
        break;
      }
      if (label >= CLASSES) {
        throw new BadFileException(place + "the label is " + label + "; CIFAR-10 has 0 to 9");
      }
      if (in.readNBytes(pixels, 0, PIXELS) < PIXELS) {
        throw new BadFileException(place + "cut short; a CIFAR-10 record has 3073 bytes");
      }
      for (int j = 0; j < PIXELS; j++) {
        row[j] = (pixels[j] & 0xff) / 255.0;
      }
      labels.add(Integer.toString(label), label, problem -> place + problem);
      rows.add(row);
    }
    return labels;
  }
}
