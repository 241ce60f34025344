package io.qqn.internal.checkpoint;

import io.qqn.engine.WireReader;
import io.qqn.engine.WireWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A body made of sections: each a tag, a length in bytes, and that many bytes. */
final class Sections {
  private static final int WORD = 8;

  private final WireReader body;
  private final List<String> known;
  private @Nullable WireReader current;

  /** The known section whose tag and length have been read, and that has not been opened. */
  private @Nullable String waiting;

  private long length;

  /** Reads a body whose {@code known} sections are opened in the order that they must have. */
  Sections(WireReader body, List<String> known) {
    this.body = body;
    this.known = known;
  }

  /** Goes over the contents once to count them, and returns what writes the whole section. */
  static CheckpointFile.Words measured(String tag, CheckpointFile.Words contents)
      throws IOException {
    WireWriter counter = new WireWriter(OutputStream.nullOutputStream());
    contents.write(counter);
    long length = counter.length();
    return out -> {
      out.writeBytes(encode(tag), WORD);
      out.writeLong(length);
      contents.write(out);
    };
  }

  /** Opens a section in which missing words read as 0. An absent section has no words. */
  WireReader open(String tag) throws IOException {
    return enter(tag, true);
  }

  /** Opens a section in which a missing word is damage. */
  WireReader openWhole(String tag) throws IOException {
    return enter(tag, false);
  }

  /** Passes over what is left, which must hold no known section. */
  void finish() throws IOException {
    advance();
    if (waiting != null) {
      throw new IOException("its section " + waiting + " is out of place");
    }
  }

  private WireReader enter(String tag, boolean padded) throws IOException {
    advance();
    if (!tag.equals(waiting)) {
      return body.part(0, padded);
    }
    waiting = null;
    current = body.part(length, padded);
    return current;
  }

  /** Leaves the open section, and moves on to the next known one, if there is any. */
  private void advance() throws IOException {
    if (current != null) {
      current.skipRest();
    }
    byte[] tag = new byte[WORD];
    while (waiting == null && body.remaining() > 0) {
      body.readBytes(tag, WORD);
      length = body.readLong(0, Math.max(0, body.remaining() - WORD));
      if (length % WORD != 0) {
        throw new IOException("a section has " + length + " bytes, which are not whole words");
      }
      waiting = known.stream().filter(k -> Arrays.equals(encode(k), tag)).findAny().orElse(null);
      if (waiting == null) {
        body.part(length, false).skipRest();
      }
    }
  }

  private static byte[] encode(String tag) {
    return Arrays.copyOf(tag.getBytes(StandardCharsets.US_ASCII), WORD);
  }
}
