/** Runs QQN through spark-submit on a loopback cluster with separate executor processes. */
@NullMarked
package io.qqn.bench.spark;

import org.jspecify.annotations.NullMarked;
