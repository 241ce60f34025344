/** A {@link Model} and a {@link Dataset} make an objective for QQN or any other solver. */
@org.jspecify.annotations.NullMarked
package io.qqn.learn;
