/**
 * The rules that every backend passes. Extend {@link org.stiefel4j.conformance.BackendConformance}
 * to run them on yours.
 */
@NullMarked
package org.stiefel4j.conformance;

import org.jspecify.annotations.NullMarked;
