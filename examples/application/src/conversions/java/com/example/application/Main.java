package com.example.application;

import org.ejml.data.DMatrixRMaj;
import org.ojalgo.matrix.store.R064Store;
import org.ojalgo.matrix.store.RawStore;
import org.stiefel4j.Frame;
import org.stiefel4j.Stiefel;
import org.stiefel4j.backend.ejml.EjmlMatrices;
import org.stiefel4j.backend.ojalgo.OjalgoMatrices;
import org.stiefel4j.linalg.Matrix;

/** Takes one frame from EJML and one from ojAlgo, and hands the logarithm back to both. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    Stiefel stiefel = Stiefel.create();
    Frame x = stiefel.frame(EjmlMatrices.fromEjml(new DMatrixRMaj(new double[][] {{1}, {0}})));
    Frame y =
        stiefel.frame(OjalgoMatrices.fromOjalgo(RawStore.wrap(new double[][] {{0.6}, {0.8}})));

    Matrix velocity = stiefel.log(x, y).matrix();
    DMatrixRMaj forEjml = EjmlMatrices.toEjml(velocity);
    R064Store forOjalgo = OjalgoMatrices.toOjalgo(velocity);
    System.out.println("EJML: " + forEjml.get(1, 0));
    System.out.println("ojAlgo: " + forOjalgo.doubleValue(1, 0));
  }
}
