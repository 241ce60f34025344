package io.qqn.cli;

import io.qqn.learn.Monitor;
import java.io.Console;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** Shows a run on a terminal, records its curve, and on Ctrl-C stops it in good order. */
final class TrainingProgress implements Monitor, AutoCloseable {
  private static final int SECONDS_TO_SAVE = 60;
  private static final int WIDTH = 79;

  private final ConvergencePlot plot;
  private final @Nullable ProgressBar bar;
  private final @Nullable Thread onInterrupt;
  private final CompletableFuture<Boolean> closed = new CompletableFuture<>();
  private volatile boolean interrupted;
  private boolean hidden;

  /** With a checkpoint, an interrupted JVM waits until the run has stopped and saved itself. */
  TrainingProgress(ConvergencePlot plot, long maxPasses, boolean checkpoint) {
    this.plot = plot;
    bar =
        !onTerminal()
            ? null
            : new ProgressBarBuilder()
                .setTaskName("Passes")
                .setInitialMax(maxPasses)
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(200)
                .hideEta()
                // The library's own consumer opens the terminal through JLine, which lets Ctrl-C
                // kill the JVM before its shutdown hooks run.
                .setConsumer(new DelegatingProgressBarConsumer(TrainingProgress::draw, WIDTH))
                .build();
    onInterrupt = checkpoint ? new Thread(this::stopAndWait) : null;
    if (onInterrupt != null) {
      Runtime.getRuntime().addShutdownHook(onInterrupt);
    }
  }

  /** From JDK 22 a console may be there without a terminal, and a new method tells which. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean onTerminal() {
    Console console = System.console();
    try {
      return console != null && (boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException olderJdk) {
      return true;
    }
  }

  private static void draw(String line) {
    System.err.print("\r" + line + "\r");
    System.err.flush();
  }

  private void stopAndWait() {
    interrupted = true;
    closed.completeOnTimeout(false, SECONDS_TO_SAVE, TimeUnit.SECONDS).join();
  }

  @Override
  public boolean onProgress(double passes, double value) {
    plot.add(passes, value);
    if (bar != null) {
      bar.stepTo((long) passes).setExtraMessage(String.format(Locale.ROOT, "loss %.8g", value));
    }
    return !interrupted;
  }

  /** Removes the bar from the terminal. */
  void hide() {
    if (bar != null && !hidden) {
      hidden = true;
      bar.close();
      draw(" ".repeat(WIDTH));
    }
  }

  @Override
  public void close() {
    hide();
    closed.complete(true);
    try {
      if (onInterrupt != null) {
        Runtime.getRuntime().removeShutdownHook(onInterrupt);
      }
    } catch (IllegalStateException exiting) {
      // The hook is running and ends by itself.
    }
  }
}
