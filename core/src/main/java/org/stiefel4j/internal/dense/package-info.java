/**
 * Dense matrix arithmetic: products, passes, small factorisations and their workspaces. Not part of
 * the API.
 */
@NullMarked
package org.stiefel4j.internal.dense;

import org.jspecify.annotations.NullMarked;
