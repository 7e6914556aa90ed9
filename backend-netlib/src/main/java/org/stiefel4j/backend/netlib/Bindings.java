package org.stiefel4j.backend.netlib;

import dev.ludovic.netlib.blas.BLAS;
import dev.ludovic.netlib.blas.NativeBLAS;
import dev.ludovic.netlib.lapack.LAPACK;
import dev.ludovic.netlib.lapack.NativeLAPACK;
import java.io.File;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The BLAS and LAPACK that netlib bound, with an account of the choice. */
record Bindings(BLAS blas, LAPACK lapack, boolean isBundled, String description) {
  private static final String PREFIX = "dev.ludovic.netlib.";
  private static final List<String> PARTS = List.of("blas", "lapack");

  boolean isNative() {
    return blas instanceof NativeBLAS;
  }

  /** Points netlib at the bundled OpenBLAS, unless the user has chosen a library. */
  static Bindings load() {
    String own = usersLibrary("blas");
    boolean disabled = !Boolean.parseBoolean(System.getProperty(BLAS.ALLOW_NATIVE_BLAS, "true"));
    String source = own == null ? "the system's BLAS" : own;
    String obstacle =
        disabled ? BLAS.ALLOW_NATIVE_BLAS + " is false" : own + " could not be loaded";
    boolean bundled = false;
    Map<String, String> settings = new HashMap<>();
    if (own == null && !disabled) {
      try {
        String library =
            BundledOpenBlas.nameFor(BundledOpenBlas.extract(), File.separatorChar == '\\');
        for (String part : PARTS) {
          if (usersLibrary(part) == null) {
            settings.put(PREFIX + part + ".nativeLibPath", library);
          }
        }
        bundled = true;
        source = "bundled OpenBLAS";
        obstacle =
            "netlib's JNI library could not be loaded from "
                + System.getProperty("java.io.tmpdir")
                + "; it needs a temporary folder that allows execution and, on Linux, glibc 2.34";
      } catch (IOException | LinkageError | RuntimeException e) {
        String reason = "the bundled OpenBLAS is unusable (" + e.getMessage() + ")";
        source += ", since " + reason;
        obstacle = reason + ", and no system BLAS loaded";
      }
    } else if (own != null
        && usersLibrary("lapack") == null
        && new File(own).getName().matches("(?i).*(openblas|mkl_rt).*")) {
      // These hold LAPACK too.
      settings.put(
          PREFIX + "lapack" + (new File(own).isAbsolute() ? ".nativeLibPath" : ".nativeLib"), own);
    }
    settings.forEach(System::setProperty);
    try {
      return bindQuietly(bundled, source, obstacle);
    } finally {
      // After a redeploy these would pass for the user's choice.
      settings.keySet().forEach(System::clearProperty);
    }
  }

  private static Bindings bindQuietly(boolean bundled, String source, String obstacle) {
    // netlib announces its choice at INFO, and this library prints nothing.
    Logger logger = Logger.getLogger("dev.ludovic.netlib");
    Level level = logger.getLevel();
    Announcement announcement = new Announcement();
    boolean passedOn = logger.getUseParentHandlers();
    logger.setLevel(Level.ALL);
    logger.setUseParentHandlers(
        passedOn && level != null && level.intValue() <= Level.INFO.intValue());
    logger.addHandler(announcement);
    try {
      BLAS blas = BLAS.getInstance();
      boolean boundNow = announcement.heard;
      LAPACK lapack = LAPACK.getInstance();
      if (!boundNow) {
        // netlib binds once, so our properties came too late.
        return new Bindings(
            blas,
            lapack,
            false,
            (blas instanceof NativeBLAS ? "a native" : "a Java")
                + " BLAS that another library had already chosen");
      }
      if (!(blas instanceof NativeBLAS)) {
        return new Bindings(blas, lapack, false, "Java fallback: " + obstacle);
      }
      return new Bindings(
          blas,
          lapack,
          bundled,
          source + (lapack instanceof NativeLAPACK ? "" : ", with LAPACK in Java"));
    } finally {
      logger.removeHandler(announcement);
      logger.setUseParentHandlers(passedOn);
      logger.setLevel(level);
    }
  }

  /** Hears netlib name its choice, which it does only when it makes it. */
  private static final class Announcement extends Handler {
    private volatile boolean heard;

    @Override
    public void publish(LogRecord record) {
      heard = true;
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}
  }

  private static @Nullable String usersLibrary(String part) {
    return System.getProperty(
        PREFIX + part + ".nativeLibPath", System.getProperty(PREFIX + part + ".nativeLib"));
  }
}
