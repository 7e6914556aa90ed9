/** Centres, their proofs, components and clusters. Not part of the API. */
@NullMarked
package org.stiefel4j.internal.statistics;

import org.jspecify.annotations.NullMarked;
