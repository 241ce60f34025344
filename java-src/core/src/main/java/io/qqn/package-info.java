/**
 * QQN, a gradient-based optimizer. Start at {@link io.qqn.Qqn}.
 *
 * <p>A bad argument throws {@link java.lang.IllegalArgumentException}, or {@link
 * java.lang.NullPointerException} for null, with a message that names it.
 */
@org.jspecify.annotations.NullMarked
package io.qqn;
