/** Results as files, CSV or JSON, and the notes beside them. */
@NullMarked
package org.stiefel4j.cli.internal.output;

import org.jspecify.annotations.NullMarked;
