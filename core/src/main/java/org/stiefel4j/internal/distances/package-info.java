/** Distances between many frames: the whole table, or the nearest few. Not part of the API. */
@NullMarked
package org.stiefel4j.internal.distances;

import org.jspecify.annotations.NullMarked;
