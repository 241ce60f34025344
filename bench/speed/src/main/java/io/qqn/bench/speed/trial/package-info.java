/** Measurements that are no race: evaluation counts, leaks and agreement with a peer. */
@NullMarked
package io.qqn.bench.speed.trial;

import org.jspecify.annotations.NullMarked;
