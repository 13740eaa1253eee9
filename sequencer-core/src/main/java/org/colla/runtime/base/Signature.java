package org.colla.runtime.base;

import java.util.List;
import org.colla.tree.Declaration;
import org.colla.value.Fault;
import org.colla.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * The name and parameters of a function or a process.
 *
 * @param required how many arguments it needs; the rest have defaults
 */
public record Signature(String name, List<String> parameters, int required) {
  public static Signature of(String name, List<Declaration> parameters) {
    int required = parameters.size();
    while (required > 0 && parameters.get(required - 1).value() != null) {
      required--;
    }
    return new Signature(name, parameters.stream().map(Declaration::name).toList(), required);
  }

  public static String count(int arguments) {
    return arguments == 0
        ? "no argument"
        : arguments + (arguments == 1 ? " argument" : " arguments");
  }

  public static String mismatch(String name, int least, int most, int given) {
    String wanted =
        least == most
            ? count(least)
            : given < least ? "at least " + count(least) : "at most " + count(most);
    return name + " takes " + wanted + ", but is given " + given;
  }

  public String mismatch(int given) {
    return mismatch(name, required, parameters.size(), given);
  }

  public boolean fits(int given) {
    return given >= required && given <= parameters.size();
  }

  /**
   * Puts arguments in parameter order. Unnamed ones fill the free places from the left.
   *
   * @param names the name of each argument, or an empty string
   * @return the arguments, with null for each that is left to its default
   */
  public @Nullable Value[] arrange(List<String> names, Value[] arguments) {
    if (arguments.length > parameters.size()) {
      throw new Fault(mismatch(arguments.length));
    }
    @Nullable Value[] arranged = new Value[parameters.size()];
    for (int i = 0; i < arguments.length; i++) {
      if (!names.get(i).isEmpty()) {
        int index = parameters.indexOf(names.get(i));
        if (index < 0) {
          throw new Fault(
              name + " has no parameter " + names.get(i) + Hints.hint(names.get(i), parameters));
        }
        if (arranged[index] != null) {
          throw new Fault(name + " is given " + names.get(i) + " twice");
        }
        arranged[index] = arguments[i];
      }
    }
    int free = 0;
    for (int i = 0; i < arguments.length; i++) {
      if (names.get(i).isEmpty()) {
        while (arranged[free] != null) {
          free++;
        }
        arranged[free] = arguments[i];
      }
    }
    return arranged;
  }
}
