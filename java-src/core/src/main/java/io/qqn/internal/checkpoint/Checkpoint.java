package io.qqn.internal.checkpoint;

import io.qqn.internal.run.Run;
import io.qqn.internal.settings.Plan;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Saves and loads runs. docs/formats.md has the layout of each version. */
public final class Checkpoint {
  private Checkpoint() {}

  /** Writes the current version. */
  public static void write(Run run, OutputStream out) throws IOException {
    CheckpointFile.write(out, Version2.body(run));
  }

  /** Reads any version. {@code supplied} gives what a file cannot hold, and new budgets. */
  public static Run read(Path file, @Nullable Plan supplied) throws IOException {
    return CheckpointFile.read(file, reader(supplied));
  }

  /** As for a file, and takes no byte beyond the checkpoint. */
  public static Run read(InputStream in, @Nullable Plan supplied) throws IOException {
    return CheckpointFile.read(in, reader(supplied));
  }

  private static CheckpointFile.BodyReader<Run> reader(@Nullable Plan supplied) {
    return (in, version) ->
        version == 1 ? Version1.read(in, supplied) : Version2.read(in, supplied);
  }
}
