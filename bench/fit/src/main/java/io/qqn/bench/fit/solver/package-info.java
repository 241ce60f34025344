/** QQN and SciPy behind the same interfaces. */
@NullMarked
package io.qqn.bench.fit.solver;

import org.jspecify.annotations.NullMarked;
