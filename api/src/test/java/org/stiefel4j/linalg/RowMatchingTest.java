package org.stiefel4j.linalg;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stiefel4j.linalg.internal.RowMatching;

class RowMatchingTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "a,b,c; C,A,B; 2,0,1",
        "sepal length,Petal_Width; petal.width,Sepal.Length; 1,0",
        "10,20.0,3e1; 30,10,20; 2,0,1",
        "a,A; A,a; 1,0",
        "x1.5,x15; X15,X1_5; 1,0",
        "-1,1; 1.0,-1.0; 1,0",
        "u,u; U,U; 0,1",
        "0,1,2; c,b,a; 0,1,2",
        "1,2,3; 3,1,2; 2,0,1",
        "a,b; c,d; -1,-1",
        "a,b,c; b,a,a; 1,0,-1",
        "a,a,b; b,a,c; 2,-1,-1"
      })
  void namesArePairedOrMarked(String own, String wanted, String places) {
    assertThat(RowMatching.places(List.of(own.split(",")), List.of(wanted.split(","))))
        .containsExactly(Stream.of(places.split(",")).mapToInt(Integer::parseInt).toArray());
  }
}
