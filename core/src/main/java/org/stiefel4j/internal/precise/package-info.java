/** References in double-double arithmetic, and the errors that they measure. */
@NullMarked
package org.stiefel4j.internal.precise;

import org.jspecify.annotations.NullMarked;
