package org.colla.runtime;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.colla.score.Event;
import org.colla.score.Score;
import org.colla.text.Disk;
import org.colla.text.Span;
import org.colla.tree.Expression;
import org.colla.tree.Name;
import org.colla.tree.Piece;
import org.colla.value.Operator;
import org.colla.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * Turns a tree into what runs: names become slots and definitions, and are proof-read on the way.
 */
final class ScoreCompiler {
  final Score score;
  final Symbols symbols;
  final ScoreChecker checker;
  final Scopes scopes;

  /** One address for each receiver, however many messages it gets. */
  final Map<String, String> addresses = new HashMap<>();

  /** In a score with guests, the calls that may reach outside. */
  final Set<Span> vouched = new HashSet<>();

  /** The actor whose definition is being resolved. */
  @Nullable UserProcess actor;

  final Path folder;
  final Disk disk;
  private final ExpressionCompiler expressions;

  ScoreCompiler(Score score, Path folder, Disk disk, Symbols symbols) {
    this.disk = disk;
    this.score = score;
    this.folder = folder;
    this.symbols = symbols;
    checker = new ScoreChecker(score, symbols);
    scopes = new Scopes(this);
    expressions = new ExpressionCompiler(this);
  }

  /** Takes in the definitions, and answers with all that runs before the first event. */
  CompiledBlock prelude(Piece piece) {
    List<CompiledStep> cues = new DefinitionCompiler(this).resolve(piece.definitions());
    cues.addAll(CompiledBlock.steps(piece.prelude(), this));
    return new CompiledBlock(Locals.NONE, cues);
  }

  CompiledExpression code(Expression expression) {
    return expressions.resolve(expression);
  }

  /**
   * An expression that stands alone, as an argument, an item or a length. There composers write 1/4
   * and mean a quarter, though anywhere else an int divided by an int is an int.
   */
  CompiledExpression alone(Expression expression) {
    if (expression instanceof Expression.Binary ratio
        && ratio.operator() == Operator.DIVIDE
        && ratio.left() instanceof Expression.Literal left
        && left.value() instanceof Value.Int above
        && ratio.right() instanceof Expression.Literal right
        && right.value() instanceof Value.Int below
        && right.span().offset() == left.span().offset() + left.span().length() + 1
        && below.value() != 0
        && above.value() % below.value() != 0) {
      return new CompiledExpression.Constant(
          Value.of((double) above.value() / (double) below.value()));
    }
    return code(expression);
  }

  @Nullable CompiledExpression codeIfAny(@Nullable Expression expression) {
    return expression == null ? null : code(expression);
  }

  List<CompiledExpression> codes(List<Expression> written) {
    List<CompiledExpression> codes = new ArrayList<>(written.size());
    for (Expression expression : written) {
      codes.add(code(expression));
    }
    return codes;
  }

  Optional<Event> event(Name label) {
    Optional<Event> event = score.labelled(label.text());
    if (event.isEmpty()) {
      // A label that resembles none is left from a cut passage, and the piece played all the same.
      checker.remark(
          checker.slip(label.text(), score.labels()).isPresent(),
          label.span(),
          "no event is labelled "
              + ScoreChecker.quoted(label.text())
              + ScoreChecker.hint(label.text(), score.labels()));
    }
    return event;
  }

  void sequel(String file, Span span) {
    try {
      symbols.sequels.add(folder.resolve(file).normalize());
    } catch (InvalidPathException e) {
      checker.error(span, ScoreChecker.quoted(file) + " is not a path: " + e.getReason());
    }
  }
}
