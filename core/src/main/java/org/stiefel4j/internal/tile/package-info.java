/**
 * Arithmetic on many matrices of one shape at once, as many as fit in the cache. Not part of the
 * API.
 */
@NullMarked
package org.stiefel4j.internal.tile;

import org.jspecify.annotations.NullMarked;
