package org.stiefel4j.bindings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.linalg.Lists;

/**
 * Serves a {@link Factory} on standard input and output, for an Octave that was built without Java.
 * It ends when its input does.
 *
 * <p>A request is a count of values and then the values: an object, the name of its method, and the
 * arguments. One value answers it. An object alone releases that object, and has no answer. A value
 * is its kind, its length and its numbers, and every number is a big-endian double.
 */
final class StreamServer {
  private static final int NUMBER = 1;
  private static final int FLAG = 2;
  private static final int TEXT = 3;
  private static final int ARRAY = 4;
  private static final int OBJECT = 5;
  private static final int FAULT = 6;

  private final DataInputStream in;
  private final DataOutputStream out;
  private final Map<Double, Object> objects = new HashMap<>(Map.of(0.0, new Factory()));
  private double lastNumber;

  private record Handle(double number) {}

  StreamServer(InputStream in, OutputStream out) {
    this.in = new DataInputStream(new BufferedInputStream(in));
    this.out = new DataOutputStream(new BufferedOutputStream(out));
  }

  public static void main(String[] arguments) throws IOException {
    new StreamServer(System.in, System.out).serve();
  }

  void serve() throws IOException {
    while (hasInput()) {
      List<Object> request = new ArrayList<>();
      for (double count = in.readDouble(); count > 0; count--) {
        request.add(read());
      }
      if (request.size() == 1) {
        objects.remove(((Handle) request.get(0)).number);
      } else {
        answer(Lists.map(request, this::resolved));
        out.flush();
      }
    }
  }

  private boolean hasInput() throws IOException {
    in.mark(1);
    boolean more = in.read() >= 0;
    in.reset();
    return more;
  }

  private Object resolved(Object value) {
    return value instanceof Handle handle ? requireNonNull(objects.get(handle.number)) : value;
  }

  private void answer(List<Object> request) throws IOException {
    Object[] arguments = request.subList(2, request.size()).toArray();
    try {
      Predicate<Method> fits =
          one ->
              one.getName().equals(request.get(1)) && one.getParameterCount() == arguments.length;
      Optional<Method> method =
          Stream.of(request.get(0).getClass().getMethods()).filter(fits).findFirst();
      write(
          method
              .orElseThrow(() -> new NoSuchMethodException(request.get(1).toString()))
              .invoke(request.get(0), arguments));
    } catch (ReflectiveOperationException | IllegalArgumentException e) {
      write(FAULT, bytesOf(Objects.<Throwable>requireNonNullElse(e.getCause(), e).toString()));
    }
  }

  private Object read() throws IOException {
    int kind = (int) in.readDouble();
    double[] numbers = new double[(int) in.readDouble()];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = in.readDouble();
    }
    return switch (kind) {
      case NUMBER -> numbers[0];
      case FLAG -> numbers[0] != 0;
      case TEXT -> textOf(numbers);
      case OBJECT -> new Handle(numbers[0]);
      default -> numbers;
    };
  }

  private void write(@Nullable Object value) throws IOException {
    if (value == null) {
      write(ARRAY, new double[0]);
    } else if (value instanceof double[] numbers) {
      write(ARRAY, numbers);
    } else if (value instanceof String text) {
      write(TEXT, bytesOf(text));
    } else {
      objects.put(++lastNumber, value);
      write(OBJECT, new double[] {lastNumber});
    }
  }

  private void write(int kind, double[] numbers) throws IOException {
    out.writeDouble(kind);
    out.writeDouble(numbers.length);
    for (double number : numbers) {
      out.writeDouble(number);
    }
  }

  private static String textOf(double[] numbers) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Arrays.stream(numbers).forEach(number -> bytes.write((int) number));
    return bytes.toString(UTF_8);
  }

  private static double[] bytesOf(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    return IntStream.range(0, bytes.length).mapToDouble(i -> bytes[i] & 0xff).toArray();
  }
}
