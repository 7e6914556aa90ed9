package org.stiefel4j.internal.dense;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Set;
import java.util.concurrent.atomic.LongAdder;
import org.stiefel4j.linalg.Backend;

/**
 * Counts the kernels that a backend is asked for, and passes on every call, whatever {@link
 * Backend} comes to have.
 *
 * @param takesAll whether it also gets the kernels that are too small to repay a call
 */
public record CountingBackend(Backend inner, LongAdder calls, boolean takesAll)
    implements InvocationHandler {
  private static final Set<String> NO_KERNELS =
      Set.of("name", "version", "isNative", "description", "limitThreads", "toString", "hashCode");

  /** Returns the backend to use in place of the inner one. */
  public Backend backend() {
    return (Backend)
        Proxy.newProxyInstance(
            Backend.class.getClassLoader(), new Class<?>[] {Backend.class}, this);
  }

  static boolean takesAll(Backend backend) {
    return backend instanceof Proxy
        && Proxy.getInvocationHandler(backend) instanceof CountingBackend watched
        && watched.takesAll;
  }

  @Override
  @SuppressWarnings("ReferenceEquality")
  public Object invoke(Object proxy, Method method, Object[] arguments) throws Throwable {
    if (method.getName().equals("equals")) {
      return proxy == arguments[0];
    }
    calls.add(NO_KERNELS.contains(method.getName()) ? 0 : 1);
    try {
      return method.invoke(inner, arguments);
    } catch (InvocationTargetException e) {
      throw e.getCause();
    }
  }
}
