/** What qqn-learn shares with the command and with Spark. Not part of the API. */
@org.jspecify.annotations.NullMarked
package io.qqn.learn.internal;
