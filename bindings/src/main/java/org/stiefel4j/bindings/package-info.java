/**
 * The way in for other languages: matrices that lie in their memory, and whole batches in one call.
 * It ships with the packages that call it, and may change with them.
 */
@NullMarked
package org.stiefel4j.bindings;

import org.jspecify.annotations.NullMarked;
