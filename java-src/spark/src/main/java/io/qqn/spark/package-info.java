/**
 * Objectives summed over an Apache Spark cluster: executors compute the loss and its gradient, and
 * the driver runs the solver.
 *
 * <p>One jar serves Spark 3.5 on Scala 2.12 and Spark 4 on Scala 2.13, so nothing here may call a
 * Spark method that has a Scala collection in its signature.
 */
@org.jspecify.annotations.NullMarked
package io.qqn.spark;
