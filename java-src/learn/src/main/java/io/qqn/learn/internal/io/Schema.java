package io.qqn.learn.internal.io;

import java.util.List;

/**
 * What the numbers of a data set stand for, which a later file must match. The names of the
 * features, the label column and the classes are empty where the format, or a regression, has none.
 * The LIBSVM index of the first feature is 0 or 1.
 */
public record Schema(
    int features, List<String> names, String label, List<String> classes, int firstIndex) {
  public static Schema unnamed(int features) {
    return new Schema(features, List.of(), "", List.of(), 1);
  }

  public Schema withClasses(List<String> classes) {
    return new Schema(features, names, label, classes, firstIndex);
  }
}
