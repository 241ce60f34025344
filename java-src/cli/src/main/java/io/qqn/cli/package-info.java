/** The {@code qqn} command. Its interface is the command line, not these classes. */
@NullMarked
package io.qqn.cli;

import org.jspecify.annotations.NullMarked;
