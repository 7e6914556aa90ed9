/** Products, passes, workspaces and threads. Not part of the API. */
@NullMarked
package org.stiefel4j.internal.dense;

import org.jspecify.annotations.NullMarked;
