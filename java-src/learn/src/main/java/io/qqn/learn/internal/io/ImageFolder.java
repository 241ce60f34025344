package io.qqn.learn.internal.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Finds the training and test files in a folder laid out as MNIST's or CIFAR-10's is. */
public final class ImageFolder {
  private ImageFolder() {}

  /** One IDX file of images, or CIFAR-10's batches in order. */
  public static List<Path> training(Path folder) throws IOException {
    List<Path> files = find(folder, ".*train.*images.*(idx\\d|ubyte)", "data_batch_\\d+\\.bin");
    if (files.isEmpty()) {
      throw new BadFileException(
          folder + ": holds neither train-images-idx3-ubyte nor data_batch_1.bin, gzipped or not");
    }
    return files;
  }

  /** As for training, but there may be none. */
  public static List<Path> test(Path folder) throws IOException {
    return find(folder, ".*(t10k|test).*images.*(idx\\d|ubyte)", "test_batch\\.bin");
  }

  private static List<Path> find(Path folder, String idx, String cifar) throws IOException {
    List<Path> images = matching(folder, idx);
    if (images.size() > 1) {
      throw new BadFileException(folder + ": holds several sets of images; name one of " + images);
    }
    return images.isEmpty() ? matching(folder, cifar) : images;
  }

  /** A file that is there both gzipped and not counts once. */
  private static List<Path> matching(Path folder, String pattern) throws IOException {
    var byName = new TreeMap<String, Path>();
    try (Stream<Path> files = Files.list(folder)) {
      Stream<Path> named = files.filter(file -> Source.name(file).matches("(?!\\.)" + pattern));
      Stream<Path> regular = named.filter(Files::isRegularFile).sorted();
      regular.forEachOrdered(file -> byName.putIfAbsent(Source.name(file), file));
    }
    return List.copyOf(byName.values());
  }
}
