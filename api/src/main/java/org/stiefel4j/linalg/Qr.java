package org.stiefel4j.linalg;

/**
 * The thin factorisation A = Q·R of an m×n matrix, with k = min(m, n).
 *
 * @param q m×k, with orthonormal columns even when A is rank-deficient
 * @param r k×n, upper triangular; its diagonal may have either sign
 */
public record Qr(MatrixBuffer q, MatrixBuffer r) {}
