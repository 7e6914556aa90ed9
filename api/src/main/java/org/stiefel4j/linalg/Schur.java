package org.stiefel4j.linalg;

/**
 * The factorisation A = Q·T·Qᵀ.
 *
 * @param q orthogonal
 * @param t upper triangular, except for one 2×2 diagonal block for each pair of complex eigenvalues
 */
public record Schur(MatrixBuffer q, MatrixBuffer t) {}
