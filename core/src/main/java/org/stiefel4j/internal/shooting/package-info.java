/**
 * Geodesics between near frames, by a series in p×p products, with its error budget and its
 * schedule. Not part of the API.
 */
@NullMarked
package org.stiefel4j.internal.shooting;

import org.jspecify.annotations.NullMarked;
