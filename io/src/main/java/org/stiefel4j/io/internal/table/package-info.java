/** Which cells of a table are headings, labels and data. Not part of the API. */
@NullMarked
package org.stiefel4j.io.internal.table;

import org.jspecify.annotations.NullMarked;
