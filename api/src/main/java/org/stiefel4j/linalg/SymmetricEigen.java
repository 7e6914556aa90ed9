package org.stiefel4j.linalg;

/**
 * The factorisation A = V·diag(values)·Vᵀ.
 *
 * @param values the eigenvalues, ascending
 * @param vectors V, orthogonal, with one eigenvector in each column
 */
public record SymmetricEigen(double[] values, MatrixBuffer vectors) {}
