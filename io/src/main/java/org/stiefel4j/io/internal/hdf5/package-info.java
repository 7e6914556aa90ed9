/** HDF5 and the formats built on it, through jhdf. Not part of the API. */
@NullMarked
package org.stiefel4j.io.internal.hdf5;

import org.jspecify.annotations.NullMarked;
