package io.qqn.hosting;

import io.qqn.Engine;
import io.qqn.Objective;
import io.qqn.Options;
import io.qqn.Qqn;
import io.qqn.Result;
import io.qqn.Solver;
import java.io.File;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Predicate;

/** What {@link HostingTest} runs in JVMs of their own. It prints what it finds. */
public final class Guest {
  private Guest() {}

  /** Kept apart from {@link Guest}, so that another class loader can be the first to use QQN. */
  public static final class Solve implements Callable<String> {
    static final Objective BOWL =
        (x, gradient) -> {
          double sum = 0;
          for (int i = 0; i < x.length; i++) {
            gradient[i] = 2 * (x[i] - 1);
            sum += (x[i] - 1) * (x[i] - 1);
          }
          return sum;
        };

    @Override
    public String call() {
      try (Solver solver = Solver.create(2, Options.builder().engine(Engine.NATIVE).build())) {
        solver.minimize(BOWL, new double[2]);
        return Qqn.minimize(BOWL, new double[2]).engine().toString();
      } catch (IllegalStateException e) {
        return e.toString();
      }
    }
  }

  public static void main(String[] arguments) throws Exception {
    switch (arguments[0]) {
      case "churn" -> churn(Engine.valueOf(arguments[1]));
      case "threads" -> threads(Engine.valueOf(arguments[1]));
      case "interrupted" -> {
        Thread.currentThread().interrupt();
        Result result = Qqn.minimize(Solve.BOWL, new double[2]);
        System.out.println(result.engine() + " " + Thread.currentThread().isInterrupted());
      }
      case "parent" -> {
        ClassLoader parent = loader(ClassLoader.getPlatformClassLoader(), Guest::isJavaCpp);
        System.out.println(solveIn(loader(parent, entry -> !isJavaCpp(entry))));
      }
      default -> unload();
    }
  }

  /** Every other solver lends its buffers, and the first such buffer is written to throughout. */
  private static void churn(Engine engine) {
    Options options = Options.builder().engine(engine).memory(2).build();
    double[] start = new double[100_000];
    DoubleBuffer kept = null;
    for (int k = 0; k < 200; k++) {
      try (Solver solver = Solver.create(start.length, options)) {
        solver.start(start);
        if (k % 2 == 0) {
          DoubleBuffer gradient = solver.gradient();
          kept = kept == null ? gradient : kept;
          kept.put(0, Double.NaN);
        } else if (k % 50 == 1 && !solver.run(Solve.BOWL).converged()) {
          throw new AssertionError(solver.result().message());
        }
      }
    }
    System.out.println("done");
  }

  /** A thread that lives for one solve is what a virtual thread is to the library. */
  private static void threads(Engine engine) throws InterruptedException {
    Options options = Options.builder().engine(engine).build();
    int[] solved = {0};
    for (int k = 0; k < 1000; k++) {
      Thread thread =
          new Thread(
              () ->
                  solved[0] +=
                      Qqn.minimize(Solve.BOWL, new double[2], options).converged() ? 1 : 0);
      thread.start();
      thread.join();
    }
    System.out.println(solved[0]);
  }

  private static void unload() throws Exception {
    List<WeakReference<ClassLoader>> dropped = new ArrayList<>();
    for (int k = 0; k < 3; k++) {
      dropped.add(useAndDrop());
    }
    for (int k = 0; k < 100 && dropped.stream().anyMatch(loader -> loader.get() != null); k++) {
      System.gc();
      Thread.sleep(50);
    }
    System.out.println(dropped.stream().filter(loader -> loader.get() != null).count() + " alive");
  }

  private static WeakReference<ClassLoader> useAndDrop() throws Exception {
    try (URLClassLoader loader = loader(ClassLoader.getPlatformClassLoader(), entry -> true)) {
      System.out.println(solveIn(loader));
      return new WeakReference<>(loader);
    }
  }

  private static boolean isJavaCpp(File entry) {
    return entry.getName().startsWith("javacpp");
  }

  private static URLClassLoader loader(ClassLoader parent, Predicate<File> takes) throws Exception {
    List<URL> urls = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      if (!entry.isEmpty() && takes.test(new File(entry))) {
        urls.add(new File(entry).toURI().toURL());
      }
    }
    return new URLClassLoader(urls.toArray(URL[]::new), parent);
  }

  private static Object solveIn(ClassLoader loader) throws Exception {
    Class<?> solve = loader.loadClass(Guest.class.getName() + "$Solve");
    return ((Callable<?>) solve.getConstructor().newInstance()).call();
  }
}
