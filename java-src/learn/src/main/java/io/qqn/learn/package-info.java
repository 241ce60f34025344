/**
 * Models fitted by QQN: a {@link io.qqn.learn.Model} and a {@link io.qqn.learn.Dataset} make an
 * objective for any solver.
 */
@NullMarked
package io.qqn.learn;

import org.jspecify.annotations.NullMarked;
