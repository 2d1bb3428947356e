package org.venotrace.cli;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.venotrace.report.text.Units;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.TypeConversionException;

/** Reads the options that take one of a few words: an enum's constants, in lower case. */
final class Converters {
  private Converters() {}

  static void register(CommandLine line) {
    for (CommandLine command : line.getSubcommands().values()) {
      for (OptionSpec option : command.getCommandSpec().options()) {
        Class<?> type = option.auxiliaryTypes()[0];
        if (type.isEnum()) {
          register(command, type);
        }
      }
    }
  }

  /** Empty unless the type is an enum. */
  static List<String> words(Class<?> type) {
    return type.isEnum()
        ? Arrays.stream(type.getEnumConstants()).map(each -> Units.word((Enum<?>) each)).toList()
        : List.of();
  }

  private static <T> void register(CommandLine command, Class<T> type) {
    command.registerConverter(type, new ByWord<>(type));
  }

  /** A lambda here would keep picocli's own converters out of the launcher's class archive. */
  private record ByWord<T>(Class<T> type) implements ITypeConverter<T> {
    @Override
    public T convert(String typed) {
      int index = words(type).indexOf(typed.toLowerCase(Locale.ROOT).replace('_', '-'));
      if (index < 0) {
        throw new TypeConversionException(UsageErrors.unknown("name", typed, words(type)));
      }
      return type.getEnumConstants()[index];
    }
  }
}
