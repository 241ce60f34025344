/** What the three methods share: options, bounds, budgets and words. Not part of the API. */
@org.jspecify.annotations.NullMarked
package io.qqn.fit.internal;
