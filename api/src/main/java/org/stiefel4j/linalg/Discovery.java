package org.stiefel4j.linalg;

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
import org.jspecify.annotations.Nullable;

/** One pass over the providers, in which a broken one hides no other. */
final class Discovery {
  /** An unreadable service file fails again on every call, so the attempts are capped. */
  private static final int MAX_FAILURES = 100;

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
    candidates = new ArrayList<>(byClass.values());
    candidates.sort(Comparator.comparingInt(Offer::priority).reversed().thenComparing(Offer::name));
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
