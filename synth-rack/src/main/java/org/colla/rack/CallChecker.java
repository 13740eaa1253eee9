package org.colla.rack;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.colla.sound.Catalogue;
import org.colla.synthdef.SynthDef;
import org.colla.text.Finding;
import org.colla.text.Span;
import org.colla.tree.Expression;
import org.colla.value.Fault;
import org.colla.value.Interpolation;
import org.colla.value.Value;
import org.colla.value.Values;
import org.jspecify.annotations.Nullable;

/**
 * Checks the literal arguments of a call before the piece plays. A wrong name is only a warning,
 * since the rest of the piece can still be played.
 */
final class CallChecker {
  private final RackCatalogue catalogue;
  private final boolean sure;
  private final List<Finding> findings = new ArrayList<>();
  private final List<String> sounds = new ArrayList<>();
  private final List<Span> places = new ArrayList<>();
  private @Nullable SynthDef def;

  CallChecker(RackCatalogue catalogue, boolean sure) {
    this.catalogue = catalogue;
    this.sure = sure;
  }

  Catalogue.Verdict check(String name, List<Expression> arguments, Span call) {
    RackMethods.RackMethod method = RackMethods.named(name);
    int given = arguments.size();
    while (given > 0 && name.startsWith("obj::") && isUndef(arguments.get(given - 1))) {
      given--;
    }
    if (sure) {
      method.mismatch(name, given).ifPresent(cause -> findings.add(Finding.error(call, cause)));
    }
    for (int i = 0; i < Math.min(given, method.parameters().size()); i++) {
      Expression argument = arguments.get(i);
      switch (method.parameters().get(i)) {
        case "chain" -> items(argument).forEach(this::recipe);
        case "recipe" -> recipe(argument);
        case "module" -> module(argument);
        case "parameter" -> parameter(argument);
        case "settings" ->
            settings(
                argument instanceof Expression.TabOf
                    ? items(argument)
                    : arguments.subList(i, given));
        case "sound" -> sound(argument);
        case "shape" -> checkText(argument, sure, Interpolation::named);
        case "wave" -> checkText(argument, sure, Controls::wave);
        case "where" -> checkText(argument, sure, Track::place);
        case "preset" -> checkText(argument, sure, PresetStore::checkName);
        default -> {}
      }
    }
    return new Catalogue.Verdict(findings, sounds, places);
  }

  private void recipe(Expression recipe) {
    List<Expression> items = items(recipe);
    module(items.isEmpty() ? recipe : items.get(0));
    if (!items.isEmpty()) {
      settings(items.subList(1, items.size()));
    }
  }

  private void module(Expression name) {
    def = null;
    checkText(name, sure, text -> def = catalogue.def(text));
  }

  private void settings(List<Expression> pairs) {
    for (int i = 0; i < pairs.size(); i += 2) {
      parameter(pairs.get(i));
      if (i + 1 < pairs.size() && def != null) {
        setting(def, pairs.get(i), pairs.get(i + 1));
      } else if (def != null) {
        checkText(pairs.get(i), true, name -> ChainModule.requirePairs(List.of(Value.of(name))));
      }
    }
  }

  private void setting(SynthDef known, Expression name, Expression value) {
    if (name instanceof Expression.Literal word
        && value instanceof Expression.Literal given
        && known.parameters().containsKey(Values.text(word.value()))) {
      try {
        ChainModule.checked(known, Values.text(word.value()), given.value(), catalogue);
        sound(value);
      } catch (Fault fault) {
        findings.add(Finding.warning(value.span(), String.valueOf(fault.getMessage())));
      }
    }
  }

  private void parameter(Expression name) {
    SynthDef known = def;
    if (known != null) {
      checkText(name, true, text -> ChainModule.parameter(known, text));
    }
  }

  private void sound(Expression file) {
    checkText(
        file,
        sure,
        text -> {
          sounds.add(catalogue.path(text));
          places.add(file.span());
        });
  }

  private void checkText(Expression written, boolean reported, Consumer<String> test) {
    if (written instanceof Expression.Literal literal && Values.isText(literal.value())) {
      try {
        test.accept(Values.text(literal.value()));
      } catch (Fault fault) {
        if (reported) {
          findings.add(Finding.warning(written.span(), String.valueOf(fault.getMessage())));
        }
      }
    }
  }

  private static List<Expression> items(Expression written) {
    return written instanceof Expression.TabOf tab ? tab.items() : List.of();
  }

  private static boolean isUndef(Expression written) {
    return written instanceof Expression.Literal literal && literal.value() == Value.UNDEF;
  }
}
