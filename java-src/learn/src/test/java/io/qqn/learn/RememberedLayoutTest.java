package io.qqn.learn;

import static io.qqn.learn.TestFiles.numbers;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A model splits a file that starts as its training file did in the same way. */
class RememberedLayoutTest {
  private static final String TABLE = "a;b;y\n1;2;3\n4;5;6\n7;9;8\n";
  private static final double[] NUMBERS = {1, 2, 3, 4, 5, 6, 7, 9, 8};

  @TempDir Path folder;

  private static DataReader reader() {
    return new DataReader().notes(note -> {});
  }

  private Path write(String content) throws IOException {
    return Files.writeString(folder.resolve("table"), content);
  }

  private static FittedModel model(DataFile training) {
    return FittedModel.of(Model.ridge(), new double[training.dataset().features() + 1], training);
  }

  private void assertSameNumbers(Path file, DataReader reader) throws IOException {
    DataFile training = reader.read(file, Loss.SQUARED);
    assertThat(numbers(training)).containsExactly(NUMBERS);
    assertThat(numbers(reader.readLike(file, training))).containsExactly(NUMBERS);
    assertThat(numbers(reader().read(file, model(training)))).containsExactly(NUMBERS);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {";a;#;a;b", "b;a;notes", "a;b", "a;b;b;b", "12:30", "12:30\nNote: a draft"})
  void titleIsNeitherTheHeaderNorLibsvm(String title) throws IOException {
    FittedModel model = model(reader().label("y").read(write(TABLE), Loss.SQUARED));
    assertThat(numbers(reader().read(write(title + "\n" + TABLE), model))).containsExactly(NUMBERS);
  }

  @Test
  void titleWithTheFeaturesNamesStaysATitle() throws IOException {
    assertSameNumbers(write(";a;#;a;b\n" + TABLE), reader().label("y"));
  }

  @Test
  void givenDelimiterNeedsNoRepeating() throws IOException {
    String table = "a,b;b,a;y,a,b\n1,0;2,0;3,0\n4,0;5,0;6,0\n7,0;9,0;8,0\n";
    assertSameNumbers(write(table), reader().label("3").delimiter(';'));
    assertSameNumbers(write(table.replace(';', '~')), reader().label("3").delimiter('~'));
  }

  @Test
  void unusualDelimiterIsRememberedWithoutAHeader() throws IOException {
    String table = "1,0~2,0~3,0\n4,0~5,0~6,0\n7,0~9,0~8,0\n";
    assertSameNumbers(write(table), reader().label("3").noHeader().delimiter('~').decimal(','));
  }

  @Test
  void namesakesKeepTheirPlacesBeforeAnEmptyLastColumn() throws IOException {
    String table = "a;a;b;y;\n0;1;2;3;\n0;4;5;6;\n0;7;9;8;\n";
    assertSameNumbers(write(table), reader().label("y").ignore(List.of("1")));
  }

  @Test
  void rowsAboveTheTrainingHeaderAreNotSkipped() throws IOException {
    FittedModel model = model(reader().label("y").read(write(TABLE), Loss.SQUARED));
    Path joined = write("b;a;y\n2;1;3\n5;4;6\n" + TABLE);
    assertThatIOException()
        .isThrownBy(() -> reader().read(joined, model))
        .withMessageContaining("line 4");
  }

  @Test
  void anyTitlesMadeOfTheColumnsNamesAreReadAsInTraining() throws IOException {
    var random = new Random(1);
    int accepted = 0;
    for (int trial = 0; trial < 600; trial++) {
      String titles =
          Stream.generate(() -> title(random)).limit(1 + random.nextInt(2)).collect(joining());
      String content = titles + TABLE.replace(";", pick(random, ";", ",", " ", "\t"));
      Path file = write(content);
      DataReader reader = reader().label(pick(random, "y", "3"));
      DataFile training;
      try {
        training = reader.read(file, Loss.SQUARED);
      } catch (IOException ambiguous) {
        continue;
      }
      accepted++;
      assertThat(List.of(reader.readLike(file, training), reader().read(file, model(training))))
          .as(content)
          .allSatisfy(again -> assertThat(numbers(again)).containsExactly(numbers(training)));
    }
    assertThat(accepted).isGreaterThan(300);
  }

  private static String title(Random random) {
    return Stream.generate(() -> pick(random, "a", "b", "A", "y", "", "note", "2024"))
        .limit(1 + random.nextInt(5))
        .collect(joining(pick(random, ";", ",", " ", "\t"), "", "\n"));
  }

  private static String pick(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
