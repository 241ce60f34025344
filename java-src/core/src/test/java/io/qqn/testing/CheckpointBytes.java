package io.qqn.testing;

import io.qqn.Solver;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.zip.CRC32C;

/** Takes checkpoints apart and puts them together, by docs/formats.md alone. */
public final class CheckpointBytes {
  public static final int HEADER = 32;

  private CheckpointBytes() {}

  public static byte[] saved(Solver solver) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    solver.save(out);
    return out.toByteArray();
  }

  public static ByteBuffer words(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Makes the header's length and checksums fit the contents. */
  public static byte[] mended(byte[] bytes) {
    words(bytes).putInt(24, checksum(bytes, HEADER, bytes.length));
    return claiming(bytes, bytes.length - HEADER);
  }

  /** Gives the body's length in a header that matches its own checksum. */
  public static byte[] claiming(byte[] bytes, long length) {
    words(bytes).putLong(16, length);
    words(bytes).putInt(28, checksum(bytes, 0, 28));
    return bytes;
  }

  /** The sections of a version 2 checkpoint, in order. */
  public static Map<String, byte[]> sections(byte[] bytes) {
    Map<String, byte[]> sections = new LinkedHashMap<>();
    for (int at = HEADER; at < bytes.length; ) {
      String tag = new String(bytes, at, 8, StandardCharsets.US_ASCII).replace("\0", "");
      int end = at + 16 + (int) words(bytes).getLong(at + 8);
      sections.put(tag, Arrays.copyOfRange(bytes, at + 16, end));
      at = end;
    }
    return sections;
  }

  /** The options of a version 2 checkpoint, by key. */
  public static Map<Integer, Double> settings(byte[] bytes) {
    ByteBuffer in = words(Objects.requireNonNull(sections(bytes).get("SETTINGS")));
    Map<Integer, Double> settings = new LinkedHashMap<>();
    for (long pairs = in.getLong(); pairs > 0; pairs--) {
      settings.put((int) in.getLong(), in.getDouble());
    }
    return settings;
  }

  /** A section of a checkpoint's image, whose header is as long as a file's. */
  public static ByteBuffer imageSection(byte[] bytes, String tag) {
    byte[] image = Objects.requireNonNull(sections(bytes).get("IMAGE"));
    return words(Objects.requireNonNull(sections(image).get(tag), tag));
  }

  /** Whether a solver that began in floats has gone on in doubles. */
  public static boolean widened(Solver solver) throws IOException {
    return imageSection(saved(solver), "FLOATS").getLong() == 1;
  }

  /** A version 2 checkpoint of these sections. */
  public static byte[] joined(Map<String, byte[]> sections) {
    byte[] bytes = new byte[HEADER + sections.values().stream().mapToInt(s -> 16 + s.length).sum()];
    ByteBuffer out = words(bytes).put(tag("QQNCHKPT")).putLong(2).position(HEADER);
    sections.forEach((tag, contents) -> out.put(tag(tag)).putLong(contents.length).put(contents));
    return mended(bytes);
  }

  private static byte[] tag(String text) {
    return Arrays.copyOf(text.getBytes(StandardCharsets.US_ASCII), 8);
  }

  private static int checksum(byte[] bytes, int from, int to) {
    CRC32C checksum = new CRC32C();
    checksum.update(bytes, from, to - from);
    return (int) checksum.getValue();
  }
}
