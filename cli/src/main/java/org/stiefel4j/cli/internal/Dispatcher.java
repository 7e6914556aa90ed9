package org.stiefel4j.cli.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.ConvergenceException;
import org.stiefel4j.GeodesicException;
import org.stiefel4j.InputException;
import org.stiefel4j.cli.internal.commands.AlignCommand;
import org.stiefel4j.cli.internal.commands.AnglesCommand;
import org.stiefel4j.cli.internal.commands.AnovaCommand;
import org.stiefel4j.cli.internal.commands.AxesCommand;
import org.stiefel4j.cli.internal.commands.BackendsCommand;
import org.stiefel4j.cli.internal.commands.CenterCommand;
import org.stiefel4j.cli.internal.commands.ClusterCommand;
import org.stiefel4j.cli.internal.commands.CompareCommand;
import org.stiefel4j.cli.internal.commands.DistanceCommand;
import org.stiefel4j.cli.internal.commands.ExpCommand;
import org.stiefel4j.cli.internal.commands.GeodesicCommand;
import org.stiefel4j.cli.internal.commands.InterpolateCommand;
import org.stiefel4j.cli.internal.commands.LogCommand;
import org.stiefel4j.cli.internal.commands.MatchCommand;
import org.stiefel4j.cli.internal.commands.NeighborsCommand;
import org.stiefel4j.cli.internal.commands.PairwiseCommand;
import org.stiefel4j.cli.internal.commands.PcaCommand;
import org.stiefel4j.cli.internal.commands.RandomCommand;
import org.stiefel4j.cli.internal.commands.RegressCommand;
import org.stiefel4j.cli.internal.commands.ReproduceCommand;
import org.stiefel4j.cli.internal.commands.TrackCommand;
import org.stiefel4j.cli.internal.input.Overwrites;
import org.stiefel4j.cli.internal.output.Notes;
import org.stiefel4j.linalg.LinearAlgebraException;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Parses the arguments, runs the command, and turns every failure into a message and a status. */
@Command(
    name = "stiefel",
    mixinStandardHelpOptions = true,
    synopsisSubcommandLabel = "COMMAND",
    description = "Geodesics, logarithms, distances and statistics of orthonormal frames.",
    footer = {
      "",
      "Examples:",
      "  stiefel distance x.csv y.csv --align signs",
      "  stiefel log x.npy bases.mat:Y -o v.npy",
      "  stiefel mean poses.csv --shape 3x3",
      "  stiefel distance --help",
      "",
      "Exit status: 0; 1 for an internal error; 2 for bad usage or input;",
      "3 if no geodesic was found."
    })
public final class Dispatcher {
  private static final List<String> COMMANDS =
      List.of(
          "distance",
          "log",
          "exp",
          "geodesic",
          "align",
          "angles",
          "match",
          "track",
          "random",
          "pairwise",
          "neighbors",
          "mean",
          "median",
          "pca",
          "cluster",
          "interpolate",
          "regress",
          "anova",
          "axes",
          "backends",
          "compare",
          "reproduce",
          "completion");

  @Option(names = "--jar", description = "Print the path of the library's jar, for a class path.")
  private boolean printsJar;

  private Dispatcher() {}

  @Command(
      description = "Print a completion script for bash or zsh.",
      footer = {"", "Example:", "  source <(stiefel completion)"})
  private static final class CompletionCommand implements Action {
    @Override
    public int run(Console console) throws IOException {
      console.print(AutoComplete.bash("stiefel", parser(COMMANDS)));
      return SUCCESS;
    }
  }

  private static Action command(String name) {
    return switch (name) {
      case "distance" -> new DistanceCommand();
      case "log" -> new LogCommand();
      case "exp" -> new ExpCommand();
      case "geodesic" -> new GeodesicCommand();
      case "align" -> new AlignCommand();
      case "angles" -> new AnglesCommand();
      case "random" -> new RandomCommand();
      case "pairwise" -> new PairwiseCommand();
      case "neighbors" -> new NeighborsCommand();
      case "mean" -> new CenterCommand.Mean();
      case "median" -> new CenterCommand.Median();
      case "pca" -> new PcaCommand();
      case "cluster" -> new ClusterCommand();
      case "interpolate" -> new InterpolateCommand();
      case "regress" -> new RegressCommand();
      case "anova" -> new AnovaCommand();
      case "axes" -> new AxesCommand();
      case "match" -> new MatchCommand();
      case "track" -> new TrackCommand();
      case "backends" -> new BackendsCommand();
      case "compare" -> new CompareCommand();
      case "reproduce" -> new ReproduceCommand();
      default -> new CompletionCommand();
    };
  }

  private static CommandLine parser(List<String> names) {
    CommandLine root = new CommandLine(new Dispatcher());
    for (String name : names) {
      CommandLine command = new CommandLine(command(name));
      command
          .getCommandSpec()
          .addOption(
              CommandLine.Model.OptionSpec.builder("-h", "--help")
                  .usageHelp(true)
                  .description("Show this help.")
                  .build())
          .usageMessage()
          .sortOptions(false)
          .abbreviateSynopsis(true);
      root.addSubcommand(name, command);
    }
    return root.setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setUsageHelpLongOptionsMaxWidth(24);
  }

  /** Returns the exit status. */
  public static int run(Console console, String... arguments) {
    try {
      return dispatch(console, arguments);
    } catch (ParameterException e) {
      List<String> guesses =
          e instanceof UnmatchedArgumentException unmatched
              ? unmatched.getSuggestions()
              : List.of();
      return fail(
          console,
          Action.BAD_INPUT,
          String.valueOf(e.getMessage()).replaceFirst("\\.?$", ".")
              + (guesses.isEmpty() ? "" : " Did you mean " + guesses.get(0) + "?")
              + " See '"
              + e.getCommandLine().getCommandSpec().qualifiedName()
              + " --help'.");
    } catch (GeodesicException | ConvergenceException | LinearAlgebraException e) {
      return fail(console, Action.NO_GEODESIC, e.getMessage());
    } catch (InputException e) {
      return fail(console, Action.BAD_INPUT, Notes.worded(e.note()));
    } catch (IllegalArgumentException | IllegalStateException e) {
      return fail(console, Action.BAD_INPUT, e.getMessage());
    } catch (IOException e) {
      return fail(console, Action.BAD_INPUT, describe(e));
    } catch (UncheckedIOException e) {
      return fail(console, Action.BAD_INPUT, describe(requireNonNull(e.getCause())));
    } catch (OutOfMemoryError e) {
      return fail(
          console,
          Action.BAD_INPUT,
          "Out of memory, with a Java heap of "
              + (Runtime.getRuntime().maxMemory() >> 20)
              + " MiB. Raise it, as in STIEFEL_OPTS=-Xmx16g, and prefer .npy to text.");
    } catch (RuntimeException | LinkageError e) {
      return fail(console, 1, "Internal error, please report it: " + e);
    }
  }

  private static int dispatch(Console console, String[] arguments) throws IOException {
    // Building every command's parser would take longer than a small distance does.
    boolean known = arguments.length > 0 && COMMANDS.contains(arguments[0]);
    CommandLine root = parser(known ? List.of(arguments[0]) : COMMANDS);
    ParseResult parsed = root.parseArgs(arguments);
    ParseResult last = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
    if (parsed.isVersionHelpRequested()) {
      console.print(
          "stiefel "
              + Objects.toString(
                  Dispatcher.class.getPackage().getImplementationVersion(), "(unpackaged)"));
    } else if (root.<Dispatcher>getCommand().printsJar) {
      console.print(
          Path.of(
                  URI.create(
                      Dispatcher.class
                          .getProtectionDomain()
                          .getCodeSource()
                          .getLocation()
                          .toString()))
              .toString());
    } else if (last.isUsageHelpRequested() || parsed.isUsageHelpRequested()) {
      console.print(usage(last));
    } else if (last.commandSpec().userObject() instanceof Action action) {
      Overwrites.refuse(last);
      return action.run(console);
    } else {
      console.err().println(usage(last));
      return Action.BAD_INPUT;
    }
    return Action.SUCCESS;
  }

  private static String usage(ParseResult parsed) {
    return parsed
        .commandSpec()
        .commandLine()
        .getUsageMessage(CommandLine.Help.Ansi.OFF)
        // picocli takes the dot of ".mat" for a place to break a line.
        .replaceAll(" \\.(\\R +)", "$1.")
        .stripTrailing();
  }

  private static String describe(IOException e) {
    if (e instanceof NoSuchFileException) {
      return e.getMessage() + " does not exist.";
    }
    return e.getMessage() + (e instanceof AccessDeniedException ? ": permission denied." : ".");
  }

  private static int fail(Console console, int status, @Nullable String message) {
    console.note("stiefel: " + message);
    return status;
  }
}
