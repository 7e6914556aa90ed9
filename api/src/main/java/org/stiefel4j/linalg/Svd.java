package org.stiefel4j.linalg;

/**
 * The thin factorisation A = U·diag(values)·Vᵀ of an m×n matrix, with k = min(m, n).
 *
 * @param u m×k, with orthonormal columns
 * @param values the singular values, descending
 * @param v n×k, with orthonormal columns
 */
public record Svd(MatrixBuffer u, double[] values, MatrixBuffer v) {}
