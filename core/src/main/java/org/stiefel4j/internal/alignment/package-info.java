/** Geodesics up to signs, order or basis. Not part of the API. */
@NullMarked
package org.stiefel4j.internal.alignment;

import org.jspecify.annotations.NullMarked;
