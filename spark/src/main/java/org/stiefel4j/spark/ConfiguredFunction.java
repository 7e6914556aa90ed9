package org.stiefel4j.spark;

import java.io.Serializable;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.SparkSessionExtensions;
import org.apache.spark.sql.catalyst.FunctionIdentifier;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.ExpressionInfo;
import org.apache.spark.sql.catalyst.expressions.ScalaUDF;
import org.jspecify.annotations.Nullable;
import scala.Option;
import scala.Tuple3;
import scala.collection.Seq;
import scala.collection.immutable.Nil$;
import scala.runtime.AbstractFunction1;
import scala.runtime.AbstractFunction2;

/**
 * Builds a call of a SQL function while a query is resolved, with the settings in force then. It
 * names no sequence type of Scala's in a signature, since those differ between 2.12 and 2.13.
 */
final class ConfiguredFunction extends AbstractFunction1<Object, Expression> {
  private static final int UDF_PARAMETERS = 8;

  private final SqlFunction function;

  private ConfiguredFunction(SqlFunction function) {
    this.function = function;
  }

  @SuppressWarnings({"rawtypes", "unchecked"})
  static void inject(SparkSessionExtensions extensions, SqlFunction function) {
    extensions.injectFunction(
        new Tuple3(
            new FunctionIdentifier(function.name()),
            new ExpressionInfo(ConfiguredFunction.class.getName(), function.name()),
            new ConfiguredFunction(function)));
  }

  @Override
  public Expression apply(Object arguments) {
    SparkSession session = SparkSession.active();
    // Since Spark 4.2 an extension's function hides a session's own, which used to replace it.
    var registered =
        session
            .sessionState()
            .functionRegistry()
            .lookupFunctionBuilder(
                new FunctionIdentifier(
                    function.name(), Option.apply("session"), Option.apply("system")));
    if (registered.isDefined()) {
      return built(registered.get(), arguments);
    }
    int count = ((Seq<?>) arguments).size();
    if (count != 2) {
      throw new IllegalArgumentException(
          function.name() + " takes 2 arguments; got " + count + ".");
    }
    // Inside a view, Spark's own current configuration lacks the settings that it does not know.
    Invocation call = new Invocation(function, new SentSettings(SessionSettings.of(session)));
    try {
      return (Expression)
          Stream.of(ScalaUDF.class.getConstructors())
              .filter(constructor -> constructor.getParameterCount() == UDF_PARAMETERS)
              .findFirst()
              .orElseThrow(NoSuchMethodException::new)
              .newInstance(
                  call,
                  function.type(),
                  arguments,
                  Nil$.MODULE$,
                  Option.empty(),
                  Option.apply(function.name()),
                  true,
                  true);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(
          "StiefelExtensions does not fit this version of Spark. Use registerFunctions.", e);
    }
  }

  @SuppressWarnings({"rawtypes", "unchecked"})
  private static Expression built(scala.Function1 builder, Object arguments) {
    return (Expression) builder.apply(arguments);
  }

  private static final class Invocation extends AbstractFunction2<Object, Object, @Nullable Object>
      implements Serializable {
    private static final long serialVersionUID = 1;

    private final SqlFunction function;
    private final SentSettings settings;

    Invocation(SqlFunction function, SentSettings settings) {
      this.function = function;
      this.settings = settings;
    }

    @Override
    public @Nullable Object apply(@Nullable Object first, @Nullable Object second) {
      return function.call(settings, first, second);
    }

    /** Spark takes equal calls for one, as when it matches a selected column with a grouped one. */
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Invocation that
          && function.name().equals(that.function.name())
          && settings.equals(that.settings);
    }

    @Override
    public int hashCode() {
      return 31 * function.name().hashCode() + settings.hashCode();
    }
  }
}
