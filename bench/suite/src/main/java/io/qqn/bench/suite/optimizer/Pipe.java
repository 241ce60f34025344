package io.qqn.bench.suite.optimizer;

import io.qqn.bench.peers.Python;
import java.io.DataInputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;

/** Exchanges doubles with a Python script, whose end of the pipe is parent.py. */
public final class Pipe implements AutoCloseable {
  private final Process process;
  private final DataInputStream from;
  private final OutputStream to;

  /** Starts a script, given by its path in the checkout. */
  public Pipe(Python python, String script) throws IOException {
    Path home = Path.of(System.getProperty("qqn.home", "."));
    ProcessBuilder builder = python.command(home.resolve(script));
    builder.environment().put("OPENBLAS_NUM_THREADS", "1");
    builder
        .environment()
        .merge(
            "PYTHONPATH",
            home.resolve("bench/suite/src/main/python").toString(),
            (theirs, ours) -> ours + File.pathSeparator + theirs);
    process = builder.start();
    from = new DataInputStream(process.getInputStream());
    to = process.getOutputStream();
  }

  /** Waits for the byte that begins the script's next message. */
  public int request() throws IOException {
    return from.readByte();
  }

  /** Waits for n numbers. */
  public double[] receive(int n) throws IOException {
    byte[] bytes = new byte[n * Double.BYTES];
    from.readFully(bytes);
    double[] x = new double[n];
    ByteBuffer.wrap(bytes).asDoubleBuffer().get(x);
    return x;
  }

  /** Sends the parts one after another. */
  public void send(double[]... parts) throws IOException {
    for (double[] part : parts) {
      ByteBuffer bytes = ByteBuffer.allocate(part.length * Double.BYTES);
      bytes.asDoubleBuffer().put(part);
      to.write(bytes.array());
    }
    to.flush();
  }

  @Override
  public void close() {
    process.destroy();
  }
}
