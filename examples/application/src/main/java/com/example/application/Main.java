package com.example.application;

import java.io.IOException;
import java.nio.file.Path;
import org.stiefel4j.Alignment;
import org.stiefel4j.Frame;
import org.stiefel4j.Stiefel;
import org.stiefel4j.io.MatrixFiles;

/** Prints the distance between two bases, and the backend that found it. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) throws IOException {
    Stiefel stiefel = Stiefel.create();
    Frame x = stiefel.frame(MatrixFiles.read(Path.of("../threes-a.csv")));
    Frame y = stiefel.frame(MatrixFiles.read(Path.of("../threes-b.csv")));
    double distance = stiefel.distance(x, stiefel.align(x, y, Alignment.SIGNS));
    System.out.println(
        distance + " on " + stiefel.backend().name() + ", " + stiefel.backend().description());
  }
}
