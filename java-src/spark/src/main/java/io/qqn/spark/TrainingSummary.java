package io.qqn.spark;

import org.apache.spark.ml.classification.BinaryLogisticRegressionTrainingSummaryImpl;
import org.apache.spark.ml.classification.LogisticRegressionModel;
import org.apache.spark.ml.classification.LogisticRegressionTrainingSummary;
import org.apache.spark.ml.classification.LogisticRegressionTrainingSummaryImpl;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import scala.Option;

/** Gives a model the {@code summary()} that MLlib's own fit would; no job runs until it is read. */
final class TrainingSummary {
  private TrainingSummary() {}

  static void attach(LogisticRegressionModel model, Dataset<?> data, double[] history) {
    // The summary needs both of these columns, even if the user switched them off.
    String probability = orElse(model.getProbabilityCol(), model.uid() + "_probability");
    String prediction = orElse(model.getPredictionCol(), model.uid() + "_prediction");
    LogisticRegressionModel scorer = model.copy(ParamMap.empty());
    scorer.set(scorer.probabilityCol(), probability);
    scorer.set(scorer.predictionCol(), prediction);
    Dataset<Row> scored = scorer.transform(data);
    String label = model.getLabelCol();
    String features = model.getFeaturesCol();
    // MLlib's summaries count every row once if the table lacks the column that is named.
    String weight =
        model.isDefined(model.weightCol()) ? model.getWeightCol() : model.uid() + "_weight";
    LogisticRegressionTrainingSummary summary =
        model.numClasses() == 2
            ? new BinaryLogisticRegressionTrainingSummaryImpl(
                scored, probability, prediction, label, features, weight, history)
            : new LogisticRegressionTrainingSummaryImpl(
                scored, probability, prediction, label, features, weight, history);
    model.setSummary(Option.apply(summary));
  }

  private static String orElse(String name, String fallback) {
    return name.isEmpty() ? fallback : name;
  }
}
