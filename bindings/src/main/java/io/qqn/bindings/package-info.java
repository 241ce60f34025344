/** The C interface of the core, one static method per function. */
@NullMarked
package io.qqn.bindings;

import org.jspecify.annotations.NullMarked;
