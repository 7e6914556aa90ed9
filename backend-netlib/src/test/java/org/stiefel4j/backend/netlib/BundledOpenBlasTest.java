package org.stiefel4j.backend.netlib;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import org.junit.jupiter.api.Test;

class BundledOpenBlasTest {
  @Test
  void windowsIsGivenNoPathThatItsLoaderCannotSpell() {
    File library = new File("Zoë", "libopenblas.dll");
    assertThat(BundledOpenBlas.nameFor(library, true)).isEqualTo("libopenblas.dll");
    assertThat(BundledOpenBlas.nameFor(library, false)).isEqualTo(library.getPath());
  }
}
