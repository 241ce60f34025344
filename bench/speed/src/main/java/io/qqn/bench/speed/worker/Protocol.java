package io.qqn.bench.speed.worker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.util.Map;

/** The worker's side of the conversation that {@code race.Worker} describes. */
final class Protocol {
  private static final BufferedReader TURNS =
      new BufferedReader(new InputStreamReader(System.in, UTF_8));

  private Protocol() {}

  static void reply(Map<String, ? extends Number> figures) {
    System.out.println(
        figures.entrySet().stream()
            .map(e -> e.getKey() + "=" + e.getValue())
            .collect(joining(" ")));
  }

  /** Waits for the next turn and returns its amount of work. The end of input ends the process. */
  static int nextTurn() {
    try {
      String line = TURNS.readLine();
      if (line == null) {
        Runtime.getRuntime().halt(0);
        throw new AssertionError();
      }
      return Integer.parseInt(line);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
