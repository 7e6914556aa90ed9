/** Recognises and unpacks a file, and hands it to its format. Not part of the API. */
@NullMarked
package org.stiefel4j.io.internal;

import org.jspecify.annotations.NullMarked;
