package io.qqn.learn.internal.io;

import java.util.List;

/**
 * What the numbers of a data set stand for, which a later file must match.
 *
 * @param names the features' names, or none if the format has none
 * @param label the label column's name, or empty
 * @param classes the classes' names, or none for regression
 * @param firstIndex the LIBSVM index of the first feature, 0 or 1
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
