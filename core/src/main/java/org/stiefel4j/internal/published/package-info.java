/** The published logarithm methods, one class each. Not part of the API. */
@NullMarked
package org.stiefel4j.internal.published;

import org.jspecify.annotations.NullMarked;
