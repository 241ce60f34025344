package io.qqn.learn;

import static io.qqn.learn.TestFiles.gzip;
import static io.qqn.learn.TestFiles.idx;
import static io.qqn.learn.TestFiles.numbers;
import static io.qqn.learn.TestFiles.utf8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** LIBSVM, IDX and CIFAR-10. */
class DataReaderTest {
  @TempDir Path folder;
  private final List<String> notes = new ArrayList<>();
  private final DataReader reader = new DataReader().notes(notes::add);

  @Test
  void libsvmCountsFromOneUnlessItHasAZero() throws IOException {
    String rows = "# comment\r\n+1 qid:7 3:2.5 1:-1 # note\r\n\r\n-1\n1.0\t2:1e1";
    DataFile data = reader.read(write("a.txt.gz", gzip(utf8(rows))), Loss.LOGISTIC);
    assertThat(numbers(data)).containsExactly(-1, 0, 2.5, 1, 0, 0, 0, 0, 0, 10, 0, 1);
    assertThat(data.classes()).containsExactly("-1", "1");
    assertThat(data.dataset().matrix().entries()).isEqualTo(3);

    DataFile fromZero = reader.read(write("b", utf8("3 0:1\n4 1:2\n")), Loss.SQUARED);
    assertThat(numbers(fromZero)).containsExactly(1, 0, 3, 0, 2, 4);
    FittedModel model = FittedModel.of(Model.ridge(), new double[3], fromZero);
    assertThat(numbers(reader.read(write("c", utf8("5 1:7 9:1\n")), model)))
        .containsExactly(0, 7, 5);
    assertThat(notes).last().asString().contains("1 values of features that the model never saw");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0 2:x | line 2, column 3: the value "x" of index 2
          0 2:NaN | line 2, column 3: the value "NaN"
          0 1:1 -2:1 | line 2, column 7: "-2:1" is not of the form
          0 99999999999999999999:1 | line 2, column 3: the index in
          0 2:1 1:1 2:3 | line 2: the index 2 appears twice
          1:1 2:2 | line 2, column 1: a row must start with one label
          """)
  void libsvmFaultsAreLocated(String row, String message) throws IOException {
    assertRefused(write("rows", utf8("1 1:1\n" + row)), message);
  }

  @Test
  void idxFolderHasTrainingAndTestImages() throws IOException {
    write("train-images-idx3-ubyte.gz", gzip(idx(8, new int[] {3, 1, 2}, 0, 255, 51, 0, 0, 0)));
    write("train-labels-idx1-ubyte", idx(8, new int[] {3}, 7, 2, 7));
    assertThat(numbers(new DataReader().limit(2).notes(notes::add).read(folder, Loss.SOFTMAX)))
        .containsExactly(0, 1, 1, 0.2, 0, 0);
    assertThat(DataReader.hasTestImages(folder)).isFalse();

    write("t10k-images.idx3-ubyte", idx(0x0b, new int[] {1, 2}, 1, 0, 255, 254));
    write("t10k-labels.idx1-ubyte", idx(8, new int[] {1}, 7));
    DataFile training = reader.read(folder, Loss.LOGISTIC);
    FittedModel model = FittedModel.of(Model.logistic(), new double[3], training);
    assertThat(numbers(reader.read(folder, model))).containsExactly(256, -2, 1);
  }

  @Test
  void idxHeaderIsNotBelieved() throws IOException {
    String name = "train-images-idx3-ubyte";
    write("train-labels-idx1-ubyte", idx(8, new int[] {2}, 0, 1));
    assertRefused(write(name, idx(8, new int[] {900_000_000, 28, 28}, 1)), "more than the file");
    assertRefused(write(name, gzip(idx(8, new int[] {2, 9000, 9000}, 1))), "more than the file");
    assertRefused(write(name, idx(8, new int[] {2, -1, -1, -1}, 1)), "the limits are");
    assertRefused(write(name, gzip(idx(8, new int[] {2, 2}, 1, 2, 3))), "but the file holds 1");
    assertRefused(write(name, idx(8, new int[] {2, 1}, 1, 2, 3)), "goes on after the 2 items");
    assertRefused(write(name, idx(8, new int[] {3, 1}, 1, 2, 3)), "3 images need one label each");
  }

  @Test
  void cifarBatchesAreJoinedInOrder() throws IOException {
    byte[] record = new byte[3073];
    record[0] = 9;
    record[3072] = (byte) 255;
    write("data_batch_2.bin.gz", gzip(record));
    write("data_batch_1.bin", new byte[2 * 3073]);
    Dataset data = reader.read(folder, Loss.SOFTMAX).dataset();
    assertThat(data.rows()).isEqualTo(3);
    assertThat(data.label(2)).isEqualTo(1);
    assertThat(data.row(2)).hasSize(3072).startsWith(0).endsWith(0, 1);

    assertRefused(write("short.bin", new byte[3074]), "record 2: cut short");
    record[0] = 10;
    assertRefused(write("other.bin", record), "record 1: the label is 10");
  }

  private void assertRefused(Path file, String message) {
    assertThatIOException()
        .isThrownBy(() -> reader.read(file, Loss.SOFTMAX))
        .withMessageStartingWith(folder.toString())
        .withMessageContaining(message);
  }

  private Path write(String name, byte[] content) throws IOException {
    return Files.write(folder.resolve(name), content);
  }
}
