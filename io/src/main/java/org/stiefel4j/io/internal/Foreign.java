package org.stiefel4j.io.internal;

import java.util.List;
import org.stiefel4j.io.internal.model.Unreadable;

/** Formats that are not read, each with the line that converts it. */
final class Foreign {
  private static final String SAVE = "np.save('FILE.npy', ";

  static final String PYTORCH =
      "a PyTorch file. Convert it in Python: " + SAVE + "torch.load(FILE).numpy())";

  /** Patterns for the first bytes, with what they are. */
  private static final List<List<String>> KNOWN =
      List.of(
          List.of("\u0080\u0002\u008a\nl\u00fc.*", PYTORCH),
          List.of(
              "\u0080[\u0002-\u0005].*",
              "a Python pickle, which is never loaded. Convert it in Python: "
                  + SAVE
                  + "pd.read_pickle(FILE))"),
          List.of(
              "PAR1[\u0000-\u001f].*",
              "a Parquet file. Convert it in Python: pd.read_parquet(FILE).to_csv('FILE.csv')"),
          List.of(
              "(ARROW1\0|FEA1[^ -~]).*",
              "an Arrow or Feather file. Convert it in Python:"
                  + " pd.read_feather(FILE).to_csv('FILE.csv')"),
          List.of(
              ".{3}\0{5}\\{\".*",
              "a safetensors file. Convert it in Python: np.savez('FILE.npz',"
                  + " **safetensors.numpy.load_file(FILE))"),
          List.of(
              "CDF[\u0001\u0002\u0005].*",
              "a classic NetCDF file. Convert it to HDF5: nccopy -k netCDF-4 FILE FILE.h5"),
          List.of(
              "\u00d0\u00cf\u0011\u00e0.*",
              "an Excel 97 workbook, or one with a password. Save it as .xlsx or CSV"),
          List.of(
              "Octave-1-.*",
              "an Octave binary file. Save it again with save('FILE.mat', 'X', '-v7')"),
          List.of(
              "(RD[AB][23]\n.*|A\r?\n[23]\r?\n[0-9]{6}\r?\n.*|B\n.\0\0\0.*)",
              "an R file in ASCII or native form. Save it again with saveRDS(x, 'FILE.rds')"),
          List.of("\\(\u00b5/\u00fd.*", "compressed with zstd. Unpack it first: zstd -d FILE"));

  private Foreign() {}

  static void refuseIfKnown(String magic) {
    for (List<String> known : KNOWN) {
      if (magic.matches("(?s)" + known.get(0))) {
        throw refusal(known.get(1));
      }
    }
  }

  static Unreadable refusal(String what) {
    return new Unreadable("is " + what + ".");
  }
}
