/** The exponential, spans, transport and retractions, on raw buffers. Not part of the API. */
@NullMarked
package org.stiefel4j.internal.geometry;

import org.jspecify.annotations.NullMarked;
