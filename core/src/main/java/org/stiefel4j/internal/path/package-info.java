/** Geodesics between far frames under other metrics, by descent over paths. Not part of the API. */
@NullMarked
package org.stiefel4j.internal.path;

import org.jspecify.annotations.NullMarked;
