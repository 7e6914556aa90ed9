/** The parsers and writers of each format. Not part of the API. */
@NullMarked
package org.stiefel4j.io.internal;

import org.jspecify.annotations.NullMarked;
