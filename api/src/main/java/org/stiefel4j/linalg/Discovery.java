package org.stiefel4j.linalg;

import java.io.File;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One pass over the providers, in which a broken one hides no other. */
final class Discovery {
  /** An unreadable service file fails again on every call, so the attempts are capped. */
  private static final int MAX_FAILURES = 100;

  /** A jar is loaded once, since a backend may hold a native library. */
  private static final Map<String, ClassLoader> LOADERS = new ConcurrentHashMap<>();

  private record Offer(String name, int priority, BackendProvider provider) {}

  private final Map<String, Offer> byClass = new TreeMap<>();
  private final List<Offer> candidates;
  private final Set<String> failures = new LinkedHashSet<>();

  Discovery() {
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    ClassLoader own = Discovery.class.getClassLoader();
    collect(own);
    if (context != null && !context.equals(own)) {
      collect(context);
    }
    // A shaded jar that did not merge its service files lists only one of them.
    for (String name : List.of("netlib.Netlib", "ojalgo.Ojalgo", "ejml.Ejml")) {
      collectUnlisted("org.stiefel4j.backend." + name + "Provider", own);
    }
    String more = System.getProperty("stiefel4j.classpath", "");
    if (!more.isEmpty()) {
      collect(LOADERS.computeIfAbsent(more, path -> new URLClassLoader(urlsOf(path), own)));
    }
    candidates = new ArrayList<>(byClass.values());
    candidates.sort(Comparator.comparingInt(Offer::priority).reversed().thenComparing(Offer::name));
  }

  /**
   * Takes jars, folders of classes, and folders of jars that end in a star, as Java's own class
   * path does.
   */
  private static URL[] urlsOf(String path) {
    List<URL> urls = new ArrayList<>();
    for (String entry : path.split(File.pathSeparator, -1)) {
      File file = new File(entry.replaceFirst("\\*$", ""));
      File[] jars =
          entry.endsWith("*")
              ? file.listFiles((folder, name) -> name.endsWith(".jar"))
              : new File[] {file};
      if (entry.isEmpty()) {
        continue;
      }
      if (jars == null || !file.exists()) {
        throw new IllegalArgumentException(
            "The class path for backends names " + entry + ", which does not exist.");
      }
      for (File jar : Stream.of(jars).sorted().toList()) {
        try {
          urls.add(jar.toURI().toURL());
        } catch (MalformedURLException e) {
          throw new IllegalArgumentException(e);
        }
      }
    }
    return urls.toArray(URL[]::new);
  }

  private void collectUnlisted(String name, ClassLoader loader) {
    if (!byClass.containsKey(name)
        && loader.getResource(name.replace('.', '/') + ".class") != null) {
      try {
        BackendProvider provider =
            Class.forName(name, true, loader)
                .asSubclass(BackendProvider.class)
                .getConstructor()
                .newInstance();
        byClass.put(name, new Offer(provider.name(), provider.priority(), provider));
      } catch (ReflectiveOperationException | LinkageError e) {
        failures.add(name + " failed to load: " + e);
      }
    }
  }

  private void collect(ClassLoader loader) {
    Iterator<BackendProvider> providers =
        ServiceLoader.load(BackendProvider.class, loader).iterator();
    for (int failed = 0; failed < MAX_FAILURES; ) {
      try {
        if (!providers.hasNext()) {
          return;
        }
        BackendProvider provider = providers.next();
        byClass.putIfAbsent(
            provider.getClass().getName(),
            new Offer(provider.name(), provider.priority(), provider));
      } catch (ServiceConfigurationError | LinkageError | RuntimeException e) {
        failures.add(
            "A provider failed to load: "
                + e.getMessage()
                + (e.getCause() == null ? "" : " (" + e.getCause() + ")"));
        failed++;
      }
    }
  }

  Backend best() {
    for (Offer candidate : candidates) {
      Backend backend = create(candidate);
      if (backend != null) {
        return backend;
      }
    }
    throw new IllegalStateException(
        "No linear algebra backend is usable. Add the dependency"
            + " org.stiefel4j:stiefel4j-backend-netlib (fastest), stiefel4j-backend-ojalgo or"
            + " stiefel4j-backend-ejml."
            + failureText());
  }

  Backend named(String name) {
    for (Offer candidate : candidates) {
      Backend backend = candidate.name().equalsIgnoreCase(name) ? create(candidate) : null;
      if (backend != null) {
        return backend;
      }
    }
    List<String> present = candidates.stream().map(Offer::name).toList();
    boolean missing = List.of("ejml", "ojalgo", "netlib").contains(name) && !present.contains(name);
    throw new IllegalArgumentException(
        "The backend '"
            + name
            + "' is not available. Present: "
            + (present.isEmpty() ? "none" : String.join(", ", present))
            + "."
            + (missing ? " Add the dependency org.stiefel4j:stiefel4j-backend-" + name + "." : "")
            + failureText());
  }

  List<Backend> usable() {
    List<Backend> usable = new ArrayList<>();
    for (Offer candidate : candidates) {
      Backend backend = create(candidate);
      if (backend != null) {
        usable.add(backend);
      }
    }
    return List.copyOf(usable);
  }

  List<String> failures() {
    return List.copyOf(failures);
  }

  private @Nullable Backend create(Offer candidate) {
    try {
      return candidate.provider().create();
    } catch (LinkageError | RuntimeException e) {
      failures.add(candidate.name() + " failed to load: " + e);
      return null;
    }
  }

  private String failureText() {
    return failures.isEmpty() ? "" : " " + String.join("; ", failures);
  }
}
