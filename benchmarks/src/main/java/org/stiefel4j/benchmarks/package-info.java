/**
 * Measurements that are too slow or too noisy for tests. docs/performance.md holds their results.
 */
@NullMarked
package org.stiefel4j.benchmarks;

import org.jspecify.annotations.NullMarked;
