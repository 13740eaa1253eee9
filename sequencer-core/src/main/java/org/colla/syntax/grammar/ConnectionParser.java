package org.colla.syntax.grammar;

import java.util.ArrayList;
import java.util.List;
import org.colla.syntax.scanner.AttributeNames;
import org.colla.syntax.source.SyntaxError;
import org.colla.syntax.source.Word;
import org.colla.tree.Action;
import org.colla.tree.Block;
import org.colla.tree.Ending;
import org.colla.tree.Expression;
import org.colla.tree.Name;
import org.colla.tree.Step;
import org.colla.value.Value;
import org.jspecify.annotations.Nullable;

/** Reads the actions that open OSC connections and output files. */
final class ConnectionParser extends RuleParser {
  ConnectionParser(Grammar grammar) {
    super(grammar);
  }

  /** "oscsend" name target ([","] target)*; target: [host] ":" port [address] */
  Action oscSend(AttributeCollector collector) {
    Name name = name(collector);
    List<Step> targets = new ArrayList<>();
    do {
      Expression host = host();
      Expression port = port();
      Expression address = ends() || in.peek() == ',' ? null : address();
      Action target = new Action.OscSend(name, host, port, address, !targets.isEmpty());
      targets.add(plainStep(target, collector.span()));
      if (in.take(",")) {
        in.skipLines();
      }
    } while (!ends());
    return targets.size() == 1
        ? targets.get(0).action()
        : new Action.Group(new Block(List.of(), List.copyOf(targets)), Ending.NONE);
  }

  /** "oscrecv" name port address receiver* */
  Action oscReceive(AttributeCollector collector) {
    Name name = name(collector);
    in.take(":");
    Expression port = port();
    Expression address =
        in.sees("::") ? new Expression.Literal(new Value.Symbol("*"), name.span()) : address();
    return new Action.OscReceive(name, port, address, receivers());
  }

  /** "osc_client" name [host] ":" port (address | "*") receiver* */
  Action oscClient(AttributeCollector collector) {
    Name name = name(collector);
    Expression host = host();
    Expression port = port();
    Expression address = ends() || in.sees("::") || in.takeKeyword("*") ? null : address();
    return new Action.OscClient(name, host, port, address, receivers());
  }

  /** "openoutfile" name path [number]. The number is a buffer size in Antescofo, and is ignored. */
  Action openFile(AttributeCollector collector) {
    Name name = name(collector);
    if (ends()) {
      throw in.expected("the path of the file");
    }
    Expression path = grammar.messages.argument();
    if (in.word().isNumber()) {
      in.take(in.word());
    }
    return new Action.OpenFile(name, path);
  }

  private Name name(AttributeCollector collector) {
    collector.readOnLine();
    Word word = beforeColon();
    Name name =
        word.isEmpty() ? in.label("a name for the connection") : new Name(word.text, in.take(word));
    collector.readOnLine();
    return name;
  }

  private Word beforeColon() {
    Word word = in.word();
    int colon = word.text.indexOf(':');
    return colon < 0 ? word : in.word(in.at, in.at + colon);
  }

  /** Reads the host, if there is one, and the colon after it. */
  private @Nullable Expression host() {
    Word word = beforeColon();
    if (in.take(":") || ends() || word.value instanceof Value.Int) {
      return null;
    }
    Expression host =
        word.isEmpty()
            ? grammar.expressions.expression(Spacing.ITEM)
            : new Expression.Literal(Value.of(word.text), in.take(word));
    if (!in.take(":") && !in.word().isNumber()) {
      throw in.expected("\":\" and a port");
    }
    return host;
  }

  private Expression port() {
    if (ends() || !grammar.durations.seesValue()) {
      throw in.expected("a port number");
    }
    Expression port = grammar.messages.argument();
    if (port instanceof Expression.Literal literal
        && !(literal.value() instanceof Value.Int number
            && number.value() >= 0
            && number.value() <= 65535)) {
      throw new SyntaxError(port.span(), "a port is a whole number up to 65535");
    }
    return port;
  }

  private Expression address() {
    if (ends()) {
      throw in.expected("an OSC address, such as \"/level\"");
    }
    return grammar.messages.argument();
  }

  private List<Expression> receivers() {
    List<Expression> receivers = new ArrayList<>();
    while (!ends()) {
      if (in.peek() != '$' && !in.sees("::") && in.peek() != '@') {
        throw in.expected("a variable or a process to receive the message");
      }
      receivers.add(grammar.expressions.postfix(Spacing.TIGHT));
      in.take(",");
    }
    return List.copyOf(receivers);
  }

  private boolean ends() {
    return in.atEnd() || AttributeNames.seesOne(in);
  }
}
