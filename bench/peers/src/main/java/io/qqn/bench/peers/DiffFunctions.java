package io.qqn.bench.peers;

import static java.lang.invoke.MethodType.methodType;

import breeze.optimize.DiffFunction;
import java.lang.invoke.LambdaConversionException;
import java.lang.invoke.LambdaMetafactory;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.util.function.Function;
import scala.Tuple2;

/**
 * Implements Breeze's {@code DiffFunction} without a Scala compiler. Java source cannot: the trait
 * inherits two {@code apply} methods that differ only in their return type. The JVM has no such
 * rule, so the class is made the way a lambda's is.
 */
final class DiffFunctions {
  private static final Function<Object, Object> FACTORY = factory();

  private DiffFunctions() {}

  @SuppressWarnings("unchecked") // Type arguments are erased in the generated class.
  static <T> DiffFunction<T> of(Function<T, Tuple2<Object, T>> calculate) {
    return (DiffFunction<T>) FACTORY.apply(calculate);
  }

  @SuppressWarnings("unchecked") // As above.
  private static Function<Object, Object> factory() {
    var lookup = MethodHandles.lookup();
    var calculate = methodType(Tuple2.class, Object.class);
    try {
      MethodHandle constructor =
          LambdaMetafactory.metafactory(
                  lookup,
                  "calculate",
                  methodType(DiffFunction.class, Function.class),
                  calculate,
                  lookup.findVirtual(
                      Function.class, "apply", methodType(Object.class, Object.class)),
                  calculate)
              .getTarget();
      return MethodHandleProxies.asInterfaceInstance(Function.class, constructor);
    } catch (ReflectiveOperationException | LambdaConversionException e) {
      throw new LinkageError("This version of Breeze has a different DiffFunction", e);
    }
  }
}
