/** The one minimiser, and the one search over its starts. */
@NullMarked
package org.stiefel4j.internal.minimize;

import org.jspecify.annotations.NullMarked;
