package org.stiefel4j.linalg;

/**
 * The factorisation A = Q·H·Qᵀ.
 *
 * @param q orthogonal
 * @param h zero below its first subdiagonal
 */
public record Hessenberg(MatrixBuffer q, MatrixBuffer h) {}
