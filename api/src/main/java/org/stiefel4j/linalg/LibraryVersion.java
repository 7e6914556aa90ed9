package org.stiefel4j.linalg;

import java.io.IOException;
import java.io.InputStream;
import java.util.Properties;

/** Reads a library's version from the Maven metadata in its jar, which survives shading. */
public final class LibraryVersion {
  private LibraryVersion() {}

  /** Looks beside a class of the library for the given {@code group/artifact}. */
  public static String of(Class<?> member, String artifact) {
    Properties properties = new Properties();
    try (InputStream in =
        member.getResourceAsStream("/META-INF/maven/" + artifact + "/pom.properties")) {
      if (in != null) {
        properties.load(in);
      }
    } catch (IOException e) {
      return "(version unreadable)";
    }
    return properties.getProperty("version", "(version unknown)");
  }
}
