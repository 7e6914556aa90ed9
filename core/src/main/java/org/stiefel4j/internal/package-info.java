/**
 * Geometry on raw buffers. Not part of the API. A method leaves its arguments untouched unless it
 * says otherwise.
 */
@NullMarked
package org.stiefel4j.internal;

import org.jspecify.annotations.NullMarked;
