package io.qqn.learn;

import java.util.List;

/** What a {@link DataReader} found: the numbers, and the names of their features and classes. */
public final class DataFile {
  private final Dataset dataset;
  private final Schema schema;
  private final boolean labelled;

  DataFile(Dataset dataset, Schema schema, boolean labelled) {
    this.dataset = dataset;
    this.schema = schema;
    this.labelled = labelled;
  }

  /** The rows. */
  public Dataset dataset() {
    return dataset;
  }

  /** The features' names in order, or none if the format has none. */
  public List<String> features() {
    return schema.names();
  }

  /** The names of class 0, class 1 and so on, sorted; none for regression. */
  public List<String> classes() {
    return schema.classes();
  }

  /** Whether every row has a usable label. Only a file read for a fitted model may lack them. */
  public boolean labelled() {
    return labelled;
  }

  Schema schema() {
    return schema;
  }
}
