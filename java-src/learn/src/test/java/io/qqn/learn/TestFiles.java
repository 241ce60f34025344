package io.qqn.learn;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;

/** Builds files for the readers, and flattens what they return. */
final class TestFiles {
  private TestFiles() {}

  static byte[] utf8(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  static byte[] gzip(byte[] content) throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var out = new GZIPOutputStream(bytes)) {
      out.write(content);
    }
    return bytes.toByteArray();
  }

  static byte[] idx(int type, int[] sizes, int... bytes) {
    ByteBuffer file = ByteBuffer.allocate(4 + 4 * sizes.length + bytes.length);
    file.putInt(type << 8 | sizes.length);
    IntStream.of(sizes).forEach(file::putInt);
    IntStream.of(bytes).forEach(value -> file.put((byte) value));
    return file.array();
  }

  static byte[] resource(String name) throws IOException {
    try (InputStream in = Objects.requireNonNull(TestFiles.class.getResourceAsStream(name))) {
      return in.readAllBytes();
    }
  }

  /** The stored table, with the label column that suits the loss. */
  static DataFile table(Path folder, Loss loss) throws IOException {
    var others = new ArrayList<>(List.of("quantity", "two", "three"));
    String label = others.remove(loss == Loss.SQUARED ? 0 : loss == Loss.SOFTMAX ? 2 : 1);
    Path file = Files.write(folder.resolve("table.csv"), resource("table.csv"));
    return new DataReader().label(label).ignore(others).read(file, loss);
  }

  /** Each row's features and then its label. */
  static double[] numbers(DataFile file) {
    Dataset data = file.dataset();
    return IntStream.range(0, data.rows())
        .boxed()
        .flatMapToDouble(
            i -> DoubleStream.concat(DoubleStream.of(data.row(i)), DoubleStream.of(data.label(i))))
        .toArray();
  }
}
