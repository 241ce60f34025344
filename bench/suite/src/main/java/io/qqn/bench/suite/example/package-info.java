/** A problem and an optimizer added from outside the framework, to copy from. */
@NullMarked
package io.qqn.bench.suite.example;

import org.jspecify.annotations.NullMarked;
