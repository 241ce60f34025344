package io.qqn.learn;

import io.qqn.learn.internal.Losses;
import io.qqn.learn.internal.io.BadFileException;
import io.qqn.learn.internal.io.Source;
import io.qqn.learn.internal.io.Text;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Jazzer's target for the readers of tables, LIBSVM and models; {@code bin/check readers} runs it.
 *
 * <p>An input is two bytes of options, a training file or a model, and after a form feed a file to
 * predict. Each must be refused by name or give finite rows, a model must survive being saved, and
 * it must read its own training file as training did, with training's options and with none.
 */
public final class ReadersFuzz {
  private static final int MOST_PARAMETERS = 100_000;
  private static final Pattern PAIR = Pattern.compile("(?:qid|\\d):");
  private static final Path FIRST = scratch();
  private static final Path SECOND = scratch();
  private static final Path MODEL = scratch();

  private ReadersFuzz() {}

  private static Path scratch() {
    try {
      Path file = Files.createTempFile("fuzz", "");
      file.toFile().deleteOnExit();
      return file;
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    if (input.length < 2) {
      return;
    }
    int feed = new String(input, StandardCharsets.ISO_8859_1).indexOf('\f', 2);
    int end = feed < 0 ? input.length : feed;
    Files.write(FIRST, Arrays.copyOfRange(input, 2, end));
    Files.write(SECOND, Arrays.copyOfRange(input, Math.min(end + 1, input.length), input.length));
    try {
      FittedModel model =
          input.length > 2 && input[2] == '{' ? FittedModel.load(FIRST) : train(input[0], input[1]);
      if (model != null) {
        var reader = new DataReader().notes(note -> {}).limit(100);
        DataFile data = ((input[1] & 8) == 0 ? reader : reader.noHeader()).read(SECOND, model);
        checkFinite(data.dataset());
        check(model.predict(data.dataset()).length == data.dataset().rows(), "a row is lost");
      }
    } catch (BadFileException refusal) {
      String message = String.valueOf(refusal.getMessage());
      check(message.startsWith(FIRST.toString()) || message.startsWith(SECOND.toString()), message);
    }
  }

  /** Null if the model would be too large to try. */
  private static @Nullable FittedModel train(int flags, int more) throws IOException {
    var reader = new DataReader().notes(note -> {}).compact().limit(100);
    Missing missing = List.of(Missing.values()).get((flags >> 1 & 3) % 3);
    reader.label((flags & 1) == 0 ? "y" : "2").missing(missing);
    if ((flags & 8) != 0) {
      reader = (flags & 16) == 0 ? reader.noHeader() : reader.header();
    }
    reader.ignore((more & 1) == 0 ? List.of() : List.of("1"));
    reader.text((more & 2) == 0 ? List.of() : List.of("a"));
    if ((more & 4) != 0) {
      reader.weights("w");
    }
    Loss loss = (flags & 32) == 0 ? Loss.SQUARED : Loss.SOFTMAX;
    DataFile data = reader.read(FIRST, loss);
    if ((long) data.dataset().features() * (data.classes().size() + 1) > MOST_PARAMETERS) {
      return null;
    }
    checkFinite(data.dataset());
    Model model = Losses.linear(loss, data.classes().size());
    var fitted = FittedModel.of(model, model.start(data.dataset().features(), 0), data);
    try {
      if ((more & 16) != 0) { // saving syncs the disk, which would slow every run
        fitted.save(MODEL);
        check(FittedModel.load(MODEL).schema().equals(fitted.schema()), "saving changed the model");
      }
      double[] again = TestFiles.numbers(reader.readLike(FIRST, data));
      check(Arrays.equals(again, TestFiles.numbers(data)), "the training file reads differently");
      // Prediction keeps rows that training left out, and knows LIBSVM rows without a label.
      if (missing == Missing.REFUSE && !isTableWithLibsvmPairs(data)) {
        DataFile plain = new DataReader().notes(note -> {}).limit(100).read(FIRST, fitted);
        check(Arrays.equals(TestFiles.numbers(plain), again), "prediction reads differently");
      }
    } catch (BadFileException e) {
      throw new AssertionError("the model refuses its own file", e);
    }
    return fitted;
  }

  private static boolean isTableWithLibsvmPairs(DataFile data) throws IOException {
    String start = Text.of(Source.of(FIRST), null).start();
    return data.schema().table() != null && PAIR.matcher(start).find();
  }

  private static void checkFinite(Dataset data) {
    for (int row = 0; row < data.rows(); row++) {
      data.matrix().forEach(row, (j, value) -> check(Double.isFinite(value), "not finite"));
      check(Double.isFinite(data.label(row)) && data.weight(row) >= 0, "a bad label or weight");
    }
  }

  private static void check(boolean holds, String problem) {
    if (!holds) {
      throw new AssertionError(problem);
    }
  }
}
