/** The {@code qqn} command. Its interface is the command line, not these classes. */
@org.jspecify.annotations.NullMarked
package io.qqn.cli;
