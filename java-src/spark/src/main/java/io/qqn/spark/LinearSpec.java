package io.qqn.spark;

import io.qqn.learn.Loss;

/**
 * What a linear fit minimizes: the weighted mean loss + l2/2·Σ(pⱼwⱼ)² + l1·Σ|pⱼwⱼ|, where pⱼ is
 * feature j's deviation with {@code standardization} and otherwise 1.
 */
record LinearSpec(Loss loss, double l2, double l1, boolean standardization, boolean fitIntercept) {}
