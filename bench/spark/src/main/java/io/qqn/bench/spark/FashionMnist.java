package io.qqn.bench.spark;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;

/** The training images of Zalando Research's Fashion-MNIST, as pixels / 255. */
final class FashionMnist {
  static final String IMAGES = "train-images-idx3-ubyte.gz";
  static final int PIXELS = 28 * 28;
  static final int CLASSES = 10;

  private final byte[] images;
  private final byte[] labels;

  /** Keeps the bytes, an eighth of the doubles, since they are sent to the executors. */
  FashionMnist(Path folder, int rows) throws IOException {
    images = read(folder.resolve(IMAGES), 16, rows * PIXELS);
    labels = read(folder.resolve("train-labels-idx1-ubyte.gz"), 8, rows);
  }

  private static byte[] read(Path file, int header, int count) throws IOException {
    try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
      in.skipNBytes(header);
      byte[] bytes = in.readNBytes(count);
      if (bytes.length < count) {
        throw new IOException(file + " holds " + bytes.length + " values, not " + count);
      }
      return bytes;
    }
  }

  int rows() {
    return labels.length;
  }

  int label(int row) {
    return labels[row];
  }

  double[] pixels(int row) {
    return pixels(images, row);
  }

  private static double[] pixels(byte[] images, int row) {
    double[] pixels = new double[PIXELS];
    Arrays.setAll(pixels, j -> Byte.toUnsignedInt(images[row * PIXELS + j]) / 255.0);
    return pixels;
  }

  Dataset<Row> table(Session session, int partitions) {
    Broadcast<byte[]> shared = session.context().broadcast(images);
    byte[] classes = labels;
    return session.table(
        session
            .numbers(rows(), partitions)
            .map(
                row ->
                    RowFactory.create(
                        Vectors.dense(pixels(shared.value(), row)), (double) classes[row])));
  }
}
