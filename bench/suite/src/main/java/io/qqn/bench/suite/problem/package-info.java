/** Test problems, their starts and their tests of success. */
@NullMarked
package io.qqn.bench.suite.problem;

import org.jspecify.annotations.NullMarked;
