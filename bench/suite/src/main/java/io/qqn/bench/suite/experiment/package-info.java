/** The experiments, one section of the report each. */
@NullMarked
package io.qqn.bench.suite.experiment;

import org.jspecify.annotations.NullMarked;
