import java.io.IOException;
import java.nio.file.Path;
import org.stiefel4j.io.MatrixFiles;
import org.stiefel4j.io.MatrixFormatException;
import org.stiefel4j.io.ReadOptions;

/** Copies each numbered HDF5 file of a folder to .npy, and names those that are refused. */
final class ReadDatasets {
  private ReadDatasets() {}

  public static void main(String[] arguments) throws IOException {
    Path folder = Path.of(arguments[0]);
    for (int number = 0; number < Integer.parseInt(arguments[1]); number++) {
      try {
        MatrixFiles.write(
            folder.resolve(number + ".npy"),
            MatrixFiles.readSet(folder.resolve(number + ".h5"), ReadOptions.defaults()));
      } catch (MatrixFormatException e) {
        System.out.println(e.getMessage());
      }
    }
  }
}
