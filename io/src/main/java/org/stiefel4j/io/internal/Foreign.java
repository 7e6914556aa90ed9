package org.stiefel4j.io.internal;

import org.stiefel4j.io.internal.model.Unreadable;

/** Formats that are not read, each with the line that converts it. */
final class Foreign {
  private static final String PYTHON = " Convert it in Python: ";
  private static final String SAVE = PYTHON + "np.save('FILE.npy', ";
  private static final String CSV = ".to_csv('FILE.csv')";
  static final String PYTORCH = "a PyTorch file." + SAVE + "torch.load(FILE).numpy())";

  /** Patterns for the first bytes, with what they are. */
  private static final String[][] KNOWN = {
    {"\u0080\u0002\u008a\nl\u00fc", PYTORCH},
    {
      "\u0080[\u0002-\u0005]",
      "a Python pickle, which is never loaded." + SAVE + "pd.read_pickle(FILE))"
    },
    {"PAR1[\u0000-\u001f]", "a Parquet file." + PYTHON + "pd.read_parquet(FILE)" + CSV},
    {"ARROW1\0|FEA1[^ -~]", "an Arrow or Feather file." + PYTHON + "pd.read_feather(FILE)" + CSV},
    {
      ".{3}\0{5}\\{\"",
      "a safetensors file." + PYTHON + "np.savez('FILE.npz', **safetensors.numpy.load_file(FILE))"
    },
    {
      "CDF[\u0001\u0002\u0005]",
      "a classic NetCDF file. Convert it to HDF5: nccopy -k netCDF-4 FILE FILE.h5"
    },
    {
      "\u00d0\u00cf\u0011\u00e0",
      "an Excel 97 workbook, or one with a password. Save it as .xlsx or CSV"
    },
    {"Octave-1-", "an Octave binary file. Save it again with save('FILE.mat', 'X', '-v7')"},
    {
      "RD[AB][23]\n|A\r?\n[23]\r?\n[0-9]{6}\r?\n|B\n.\0\0\0",
      "an R file in ASCII or native form. Save it again with saveRDS(x, 'FILE.rds')"
    },
    {"\\(\u00b5/\u00fd", "compressed with zstd. Unpack it first: zstd -d FILE"}
  };

  private Foreign() {}

  static void refuseIfKnown(String magic) {
    for (String[] known : KNOWN) {
      if (magic.matches("(?s)(" + known[0] + ").*")) {
        throw refusal(known[1]);
      }
    }
  }

  static Unreadable refusal(String what) {
    return new Unreadable("is " + what + ".");
  }
}
