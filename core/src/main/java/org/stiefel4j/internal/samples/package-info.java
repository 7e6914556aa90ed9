/**
 * Collections of frames as their algorithms see them: a geometry, and sums over the frames. Not
 * part of the API.
 */
@NullMarked
package org.stiefel4j.internal.samples;

import org.jspecify.annotations.NullMarked;
