package io.qqn.spark;

import io.qqn.learn.Loss;
import io.qqn.learn.Model;

/**
 * What a linear fit minimizes: the weighted mean loss + l2/2·Σ(pⱼwⱼ)² + l1·Σ|pⱼwⱼ|, where pⱼ is
 * feature j's deviation with {@code standardization} and otherwise 1.
 */
record LinearSpec(Loss loss, double l2, double l1, boolean standardization, boolean fitIntercept) {
  Model model(int classes) {
    return switch (loss) {
      case SQUARED -> Model.ridge();
      case LOGISTIC -> Model.logistic();
      case SOFTMAX -> Model.softmax(classes);
      case HINGE -> Model.hinge();
      case SQUARED_HINGE -> Model.squaredHinge();
    };
  }

  /** Labels are below this; 0 stands for a regression. */
  int classLimit() {
    return switch (loss) {
      case SQUARED -> 0;
      case SOFTMAX -> BlockReader.MAX_CLASSES;
      case LOGISTIC, HINGE, SQUARED_HINGE -> 2;
    };
  }
}
