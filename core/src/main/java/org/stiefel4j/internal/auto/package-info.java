/**
 * The default solver's choice among closed forms, shooting and the two descents. Not part of the
 * API.
 */
@NullMarked
package org.stiefel4j.internal.auto;

import org.jspecify.annotations.NullMarked;
