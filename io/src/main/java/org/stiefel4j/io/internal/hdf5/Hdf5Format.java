package org.stiefel4j.io.internal.hdf5;

import static java.util.Objects.requireNonNull;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.exceptions.HdfChecksumMismatchException;
import io.jhdf.exceptions.HdfException;
import io.jhdf.exceptions.UnsupportedHdfException;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.EnumDataType;
import io.jhdf.object.datatype.Reference;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.io.internal.format.Nodes;
import org.stiefel4j.io.internal.model.Contents;
import org.stiefel4j.io.internal.model.Entries;
import org.stiefel4j.io.internal.model.Extent;
import org.stiefel4j.io.internal.model.Filling;
import org.stiefel4j.io.internal.model.Hints;
import org.stiefel4j.io.internal.model.Limits;
import org.stiefel4j.io.internal.model.NaturalOrder;
import org.stiefel4j.io.internal.model.Node;
import org.stiefel4j.io.internal.model.StoredAxes;
import org.stiefel4j.io.internal.model.Unreadable;
import org.stiefel4j.linalg.Lists;

/**
 * HDF5 files: MATLAB's v7.3 and Octave's, whose axes are stored in reverse, and everyone else's.
 */
public final class Hdf5Format {
  private static final String VERBOSITY = "slf4j.internal.verbosity";
  private static final String REMEDY =
      " Save the array as .npy, in MATLAB with -v7, or with h5py's defaults, as in"
          + " h5py.File(name, 'w')['U'] = array.";
  private static final List<String> TRUTHS = List.of("false", "true");
  private static boolean started;

  private final HdfFile file;
  private final Hints hints;
  private final boolean matlab;
  private double expanded;

  private Hdf5Format(HdfFile file, boolean matlab, Hints hints) {
    this.file = file;
    this.matlab = matlab;
    this.hints = hints;
  }

  /** The library logs through SLF4J, which complains at its start if it has nowhere to log to. */
  private static synchronized void startQuietly() {
    if (started || System.getProperty(VERBOSITY) != null) {
      return;
    }
    System.setProperty(VERBOSITY, "ERROR");
    try {
      MethodHandles.lookup().ensureInitialized(HdfFile.class);
      started = true;
    } catch (IllegalAccessException e) {
      throw new LinkageError("The HDF5 library cannot be reached.", e);
    } finally {
      System.clearProperty(VERBOSITY);
    }
  }

  public static Contents read(Path path, boolean matlab, Hints hints) throws IOException {
    startQuietly();
    boolean isWhole = false;
    try (HdfFile file = new HdfFile(path)) {
      isWhole = file.size() >= file.getHdfBackingStorage().getSuperblock().getEndOfFileAddress();
      Hdf5Format format = new Hdf5Format(file, matlab, hints);
      List<Node.Child> variables = format.children(file);
      // MATLAB's variables stand for themselves, as they do in its other formats.
      boolean areNumeric = variables.stream().noneMatch(one -> one.node() instanceof Node.Other);
      boolean mayBeCollection = !matlab && variables.size() > 1 && areNumeric;
      return Nodes.read(Node.Group.of(variables, mayBeCollection), hints);
    } catch (Unreadable e) {
      throw e;
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
      // The library trusts the sizes and addresses in a file's own bookkeeping.
      throw explained(e, isWhole);
    }
  }

  /** The library lacks parts of the format, so in a whole file a failure alone is no damage. */
  private static Unreadable explained(Throwable failure, boolean isWhole) {
    Throwable root = failure;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    boolean isSound = isWhole || root instanceof UnsupportedHdfException;
    if (!isSound || root instanceof HdfChecksumMismatchException) {
      return new Unreadable("is a truncated or damaged HDF5 file." + REMEDY, failure);
    }
    String cause = root instanceof HdfException ? " (" + root.getMessage() + ")" : "";
    String fault =
        "is an HDF5 file that the reader jhdf cannot read" + cause.replaceAll("\\p{Cc}", "?");
    String parts = "such as the newest layouts and the native complex type.";
    return new Unreadable(fault + ". It lacks parts of the format, " + parts + REMEDY, failure);
  }

  private List<Node.Child> children(Group group) {
    return group.getChildren().values().stream()
        .filter(child -> !child.getName().startsWith("#"))
        .sorted((a, b) -> NaturalOrder.compare(a.getName(), b.getName()))
        .map(child -> new Node.Child(child.getName(), node(child)))
        .toList();
  }

  private Node node(io.jhdf.api.Node stored) {
    // A link may lead to another file, which the user did not name.
    if (stored.isLink()) {
      return new Node.Other("a link");
    }
    Attribute type = stored.getAttribute("MATLAB_class");
    String kind = type == null ? "" : String.valueOf(type.getData());
    if (stored instanceof Group group) {
      return group(group, kind);
    }
    if (!(stored instanceof Dataset given)
        || kind.equals("char")
        || given.getAttribute("MATLAB_object_decode") != null) {
      return new Node.Other("a string, table or other object");
    }

    Dataset dataset = NamedTypes.resolved(file, given);
    if (dataset == null) {
      String fault =
          "stores its numbers under a shared HDF5 type that the reader jhdf cannot follow.";
      return Node.Leaf.failing(new Unreadable(fault + REMEDY));
    }
    if (dataset.getAttribute("MATLAB_empty") != null || dataset.isEmpty()) {
      return new Node.Other("an empty array");
    }
    if (dataset.getDataType() instanceof Reference) {
      return new Node.Group(() -> elements(dataset), true);
    }
    return dataset.getJavaType() == String.class && !(dataset.getDataType() instanceof EnumDataType)
        ? new Node.Other("text")
        : leaf(dataset, matlab || !kind.isEmpty());
  }

  private Node leaf(Dataset dataset, boolean reversed) {
    return dataset.isCompound() && partNames(dataset).isEmpty()
        ? new Node.Other("records")
        : Node.Leaf.array(() -> array(dataset, reversed));
  }

  /** A complex number is a record of two numbers, under names that differ from writer to writer. */
  private static List<String> partNames(Dataset dataset) {
    List<String> names =
        dataset.getDataType() instanceof CompoundDataType type
            ? Lists.map(type.getMembers(), CompoundDataType.CompoundDataMember::getName)
            : List.of();
    String both = String.join(" ", names);
    return both.matches("(?i)r i|re im|real imag(inary)?") ? names : List.of();
  }

  private Node group(Group group, String kind) {
    if (group.getAttribute("MATLAB_sparse") != null) {
      return Node.Leaf.array(() -> sparse(group));
    }
    if (group.getAttribute("OCTAVE_NEW_FORMAT") != null) {
      return octave(group);
    }
    return new Node.Group(() -> children(group), kind.isEmpty());
  }

  private List<Node.Child> elements(Dataset references) {
    Limits.requireHeap(1000.0 * (double) references.getSize());
    return Arrays.stream(numbers(references).get(0))
        .mapToObj(address -> new Node.Child("", node(file.getNodeByAddress((long) address))))
        .toList();
  }

  private Contents array(Dataset dataset, boolean reversed) {
    int[] sizes = dataset.getDimensions();
    long[] axes = new long[sizes.length];
    Arrays.setAll(axes, i -> sizes[reversed ? sizes.length - 1 - i : i]);
    StoredAxes stored = new StoredAxes(axes, !reversed, hints);
    List<double[]> parts = Lists.map(numbers(dataset), part -> unpacked(dataset, part));
    return stored.contents(Filling.of(stored.extent(), reversed, parts), reversed);
  }

  /** Applies NetCDF's attributes: its marks for missing values, and then its packing. */
  private static double[] unpacked(Dataset dataset, double[] numbers) {
    double[] marks =
        DoubleStream.concat(attribute(dataset, "_FillValue"), attribute(dataset, "missing_value"))
            .toArray();
    double scale = attribute(dataset, "scale_factor").findFirst().orElse(1);
    double offset = attribute(dataset, "add_offset").findFirst().orElse(0);
    for (double mark : marks) {
      Arrays.setAll(numbers, i -> numbers[i] == mark ? Double.NaN : numbers[i]);
    }
    if (scale != 1 || offset != 0) {
      Arrays.setAll(numbers, i -> numbers[i] * scale + offset);
    }
    return numbers;
  }

  private static DoubleStream attribute(Dataset dataset, String name) {
    Attribute attribute = dataset.getAttribute(name);
    Object data = attribute == null ? null : attribute.getData();
    Stream<?> values =
        data != null && data.getClass().isArray()
            ? IntStream.range(0, Array.getLength(data)).mapToObj(i -> Array.get(data, i))
            : Stream.ofNullable(data);
    return values.filter(Number.class::isInstance).mapToDouble(Hdf5Format::valueOf);
  }

  private Node octave(Group group) {
    io.jhdf.api.Node value = held(group, "value");
    String kind = held(group, "type") instanceof Dataset type ? String.valueOf(type.getData()) : "";
    if (value instanceof Dataset matrix && kind.endsWith("matrix")) {
      return leaf(matrix, true);
    }
    if (value instanceof Group parts && kind.equals("scalar struct")) {
      return new Node.Group(() -> children(parts), false);
    }
    if (value instanceof Group parts && kind.equals("cell")) {
      return new Node.Group(() -> cellElements(parts), true);
    }
    return new Node.Other("an Octave value other than a full matrix, a struct or a cell");
  }

  private List<Node.Child> cellElements(Group cell) {
    List<Node.Child> elements = Lists.filter(children(cell), part -> part.name().startsWith("_"));
    return Lists.map(elements, part -> new Node.Child("", part.node()));
  }

  /** Returns a group's own child, and no link. */
  private static io.jhdf.api.@Nullable Node held(Group group, String name) {
    io.jhdf.api.Node child = group.getChild(name);
    return child == null || child.isLink() ? null : child;
  }

  private Contents sparse(Group group) {
    double[] starts = part(group, "jc").get(0);
    long rows = ((Number) group.getAttribute("MATLAB_sparse").getData()).longValue();
    Extent extent = new Extent(1, rows, starts.length - 1);
    double[] places = part(group, "ir").get(0);
    return Entries.compressed(extent, starts, places, part(group, "data"), false, hints);
  }

  private List<double[]> part(Group group, String name) {
    return held(group, name) instanceof Dataset dataset ? numbers(dataset) : List.of(new double[0]);
  }

  /** Returns the real parts, and any imaginary ones. */
  private List<double[]> numbers(Dataset dataset) {
    double count =
        Arrays.stream(dataset.getDimensions()).asDoubleStream().reduce(1, (a, b) -> a * b);
    expanded += count * dataset.getDataType().getSize();
    Limits.requireExpansion(expanded, file.size());
    double numbers = Limits.requireArray(count * (dataset.isCompound() ? 2 : 1));
    Limits.requireHeap((dataset.getJavaType().isPrimitive() ? 32 : 100) * numbers);
    Object stored = Hdf5Chunks.flat(file, dataset);
    return stored instanceof Map<?, ?> parts
        ? Lists.map(partNames(dataset), name -> doubles(requireNonNull(parts.get(name))))
        : List.of(doubles(stored));
  }

  private static double[] doubles(Object flat) {
    if (flat instanceof double[] doubles) {
      return doubles;
    }
    double[] numbers = new double[Array.getLength(flat)];
    Arrays.setAll(numbers, i -> valueOf(Array.get(flat, i)));
    return numbers;
  }

  private static double valueOf(Object entry) {
    if (entry instanceof Number number) {
      return number.doubleValue();
    }
    int truth = TRUTHS.indexOf(entry.toString().toLowerCase(Locale.ROOT));
    if (truth >= 0) {
      return truth;
    }
    throw new Unreadable(
        entry instanceof String text
            ? "holds '" + Unreadable.excerpt(text) + "' where a number belongs."
            : "holds values of a type that is no number.");
  }
}
