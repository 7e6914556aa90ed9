package org.stiefel4j.openblas;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.UnaryOperator;

/** Edits, in place, what a 64-bit little-endian shared library tells Linux's dynamic linker. */
final class ElfLibrary {
  private static final int MAGIC = 0x464c457f;
  private static final short WIDE_LITTLE_ENDIAN = 0x0102;

  private static final int SHT_DYNAMIC = 6;
  private static final int SHT_DYNSYM = 11;
  private static final int DT_NULL = 0;
  private static final int DT_NEEDED = 1;
  private static final int DT_SONAME = 14;
  private static final int DT_SYMBOLIC = 16;

  private static final int SECTION_BYTES = 64;
  private static final int TAG_BYTES = 16;
  private static final int SYMBOL_BYTES = 24;

  private final ByteBuffer file;
  private final ElfSection tags;
  private final ElfSection symbols;

  private record ElfSection(int start, int end, int names) {}

  ElfLibrary(byte[] contents) throws IOException {
    file = ByteBuffer.wrap(contents).order(ByteOrder.LITTLE_ENDIAN);
    if (contents.length < SECTION_BYTES
        || file.getInt(0) != MAGIC
        || file.getShort(4) != WIDE_LITTLE_ENDIAN) {
      throw new IOException("it is no 64-bit little-endian ELF file");
    }
    tags = section(SHT_DYNAMIC);
    symbols = section(SHT_DYNSYM);
  }

  /** Renames the library and those that it needs. A name must keep its length. */
  void rename(UnaryOperator<String> newName) {
    for (int at = tags.start; file.getLong(at) != DT_NULL; at += TAG_BYTES) {
      if (file.getLong(at) == DT_NEEDED || file.getLong(at) == DT_SONAME) {
        int name = tags.names + file.getInt(at + 8);
        String old = text(name);
        file.put(name, newName.apply(old).getBytes(US_ASCII), 0, old.length());
      }
    }
  }

  /** Makes the linker look for the library's symbols in itself first, and not in the program. */
  void bindToItself() throws IOException {
    int last = tags.start;
    while (file.getLong(last) != DT_NULL) {
      last += TAG_BYTES;
    }
    // Linkers leave spare tags for such edits, and one must remain to end the list.
    if (last + 2 * TAG_BYTES > tags.end) {
      throw new IOException("it has no room for another dynamic tag");
    }
    file.putLong(last, DT_SYMBOLIC);
  }

  /** Makes one exported name lead to the function of another. */
  void redirect(String name, String target) throws IOException {
    // All that follows a symbol's name describes its definition.
    file.put(symbol(name) + 4, file, symbol(target) + 4, SYMBOL_BYTES - 4);
  }

  private int symbol(String name) throws IOException {
    for (int at = symbols.start; at < symbols.end; at += SYMBOL_BYTES) {
      if (text(symbols.names + file.getInt(at)).equals(name)) {
        return at;
      }
    }
    throw new IOException("it does not export " + name);
  }

  private ElfSection section(int type) throws IOException {
    int first = file.getInt(0x28);
    for (int i = 0; i < file.getChar(0x3c); i++) {
      int header = first + i * SECTION_BYTES;
      if (file.getInt(header + 4) == type) {
        int start = file.getInt(header + 24);
        int linked = first + file.getInt(header + 40) * SECTION_BYTES;
        return new ElfSection(start, start + file.getInt(header + 32), file.getInt(linked + 24));
      }
    }
    throw new IOException("it has no section of type " + type);
  }

  private String text(int start) {
    int end = start;
    while (file.get(end) != 0) {
      end++;
    }
    return new String(file.array(), start, end - start, US_ASCII);
  }
}
