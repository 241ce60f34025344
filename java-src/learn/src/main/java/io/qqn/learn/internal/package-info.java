/** What qqn-learn shares with the command and with Spark. Not part of the API. */
@NullMarked
package io.qqn.learn.internal;

import org.jspecify.annotations.NullMarked;
