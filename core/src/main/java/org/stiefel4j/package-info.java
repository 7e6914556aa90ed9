/**
 * Frames (points of the Stiefel manifold), the geodesics between them, and their statistics. Start
 * with {@link org.stiefel4j.Stiefel}.
 */
@NullMarked
package org.stiefel4j;

import org.jspecify.annotations.NullMarked;
