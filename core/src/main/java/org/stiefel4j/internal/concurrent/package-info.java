/**
 * Who may run, and on which threads: the bounds on callers and the workers of a collection. Not
 * part of the API.
 */
@NullMarked
package org.stiefel4j.internal.concurrent;

import org.jspecify.annotations.NullMarked;
