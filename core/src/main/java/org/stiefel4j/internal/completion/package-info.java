/**
 * Canonical geodesics between far frames, by descent over the rotations that complete the target.
 * Not part of the API.
 */
@NullMarked
package org.stiefel4j.internal.completion;

import org.jspecify.annotations.NullMarked;
