package org.stiefel4j.cli.internal.input;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.stiefel4j.linalg.Lists;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.ParseResult;

/** Keeps a command from writing over what it reads, or one result over another. */
public final class Overwrites {
  private Overwrites() {}

  /** Every argument of the type Path is an output, and any other may name an input. */
  public static void refuse(ParseResult command) throws IOException {
    List<Path> outputs = new ArrayList<>();
    List<ArgSpec> arguments = command.matchedArgs().stream().distinct().toList();
    for (ArgSpec argument : arguments) {
      if (argument.<Object>getValue() instanceof Path output) {
        for (Path other : outputs) {
          if (isSame(output, other)) {
            throw new BadInput(
                "Two results would both be written to %s. Give each its own file.", output);
          }
        }
        outputs.add(output);
      }
    }
    for (ArgSpec argument : Lists.filter(arguments, one -> one.type() != Path.class)) {
      boolean mayBeFolder = argument.isPositional() || argument.paramLabel().equals("SET");
      for (String value : argument.stringValues()) {
        for (Path output : outputs) {
          requireApart(output, Sources.fileOf(value), mayBeFolder);
        }
      }
    }
  }

  private static void requireApart(Path output, String name, boolean mayBeFolder)
      throws IOException {
    File input = new File(name.equals("-") ? "/dev/stdin" : name);
    if (input.isFile() && isSame(output, input.toPath())) {
      throw new BadInput(
          "The output %s is also read, as %s, and all that it holds would be lost. Write to another"
              + " file.",
          output, Sources.nameOf(name));
    }
    if (mayBeFolder && input.isDirectory() && liesIn(output, input)) {
      throw new BadInput(
          "The output %s would land in %s, whose files are all read as frames. Write to another"
              + " folder.",
          output, name);
    }
  }

  /** A link may put a file in the folder, or lead out of it. */
  private static boolean liesIn(Path output, File folder) throws IOException {
    for (File member : requireNonNullElse(folder.listFiles(), new File[0])) {
      if (isSame(output, member.toPath())) {
        return true;
      }
    }
    return folder.getCanonicalFile().equals(output.toFile().getCanonicalFile().getParentFile());
  }

  private static boolean isSame(Path first, Path second) throws IOException {
    boolean exist = Files.exists(first) && Files.exists(second);
    return exist
        ? Files.isSameFile(first, second)
        : first.toFile().getCanonicalFile().equals(second.toFile().getCanonicalFile());
  }
}
