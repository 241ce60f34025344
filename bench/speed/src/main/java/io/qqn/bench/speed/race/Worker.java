package io.qqn.bench.speed.race;

import io.qqn.bench.peers.ProcFile;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * A contender's process, which sleeps between its turns and keeps its solver's state.
 *
 * <p>It is started with a {@link Task} and n. Once it holds its start vector it prints a line with
 * the value there, {@code first=…}, or else {@code ready=1}. Then for every number that it reads it
 * does the work that it stands for and prints a line of {@code name=figure} pairs.
 */
final class Worker implements AutoCloseable {
  private static final Pattern FIGURE = Pattern.compile("(\\w+)=(\\S+)");
  private static final Pattern REPLY = Pattern.compile("(\\w+=\\S+ ?)+");

  private final Entry entry;
  private final Process process;
  private final BufferedReader replies;
  private final BufferedWriter turns;
  private double residentAtStart = Double.NaN;

  Worker(Entry entry, ProcessBuilder command) throws IOException {
    this.entry = entry;
    process = command.start();
    replies = process.inputReader();
    turns = process.outputWriter();
  }

  Entry entry() {
    return entry;
  }

  /** Waits for the start-up, and returns the first value if the worker has one. */
  double awaitReady() throws IOException {
    double first = reply().getOrDefault("first", Double.NaN);
    residentAtStart = ProcFile.bytes(process.pid() + "/status", "VmRSS");
    return first;
  }

  Map<String, Double> takeTurn(int amount) throws IOException {
    turns.write(amount + "\n");
    turns.flush();
    return reply();
  }

  /** How far resident memory has risen since the start-up, at its highest. */
  double peakBytes() {
    return ProcFile.bytes(process.pid() + "/status", "VmHWM") - residentAtStart;
  }

  private Map<String, Double> reply() throws IOException {
    String line = replies.readLine();
    // Taking a library's chatter for a reply would let this worker run during the others' turns.
    while (line != null && !REPLY.matcher(line).matches()) {
      System.err.println(entry.contender().label() + ": " + line);
      line = replies.readLine();
    }
    if (line == null) {
      throw new IOException(entry + " ended with exit code " + process.onExit().join().exitValue());
    }
    var figures = new HashMap<String, Double>();
    FIGURE
        .matcher(line)
        .results()
        .forEach(m -> figures.put(m.group(1), Double.valueOf(m.group(2))));
    return figures;
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
