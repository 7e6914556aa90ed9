/** Tests of groups and covariates. */
@NullMarked
package org.stiefel4j.internal.inference;

import org.jspecify.annotations.NullMarked;
