/** The default solver, which docs/algorithms.md derives. Not part of the API. */
@NullMarked
package org.stiefel4j.internal.auto;

import org.jspecify.annotations.NullMarked;
