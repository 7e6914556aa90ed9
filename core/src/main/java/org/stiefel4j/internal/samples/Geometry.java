package org.stiefel4j.internal.samples;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.alignment.Symmetry;
import org.stiefel4j.internal.dense.Field;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * What decides the answers.
 *
 * @param mass gives B·A for the inner product of the frames' space; without one B = I
 * @param columns the number of columns that the symmetry is for, or zero if it suits any
 */
public record Geometry(
    double beta,
    @Nullable UnaryOperator<MatrixBuffer> mass,
    Field field,
    Symmetry symmetry,
    int columns) {}
