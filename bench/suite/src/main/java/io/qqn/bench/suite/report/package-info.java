/** Tables, charts and the files that hold them. */
@NullMarked
package io.qqn.bench.suite.report;

import org.jspecify.annotations.NullMarked;
