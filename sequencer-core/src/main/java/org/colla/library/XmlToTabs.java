package org.colla.library;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.colla.value.Dictionary;
import org.colla.value.Tab;
import org.colla.value.Value;
import org.colla.value.Walk;

/**
 * Reads XML as nested tabs. Unlike Java's own parser, it opens no other file and starts at once.
 */
final class XmlToTabs {
  private static final Pattern ENTITY =
      Pattern.compile("&(lt|gt|amp|quot|apos|#\\d{1,6}|#x\\p{XDigit}{1,5});");

  private final TextCursor in;
  private final Walk walk = new Walk();

  private XmlToTabs(String text) {
    in = new TextCursor(text);
  }

  /** The root element, or a tab of them where a file has several. */
  static Value read(String text) {
    XmlToTabs xml = new XmlToTabs(text);
    Tab roots = Tab.of();
    xml.in.skipSpace();
    while (!xml.in.atEnd() || roots.size() == 0) {
      if (!xml.skipsRemark()) {
        roots.add(xml.element());
      }
      xml.in.skipSpace();
    }
    return roots.size() == 1 ? roots.get(0) : roots;
  }

  private boolean skipsRemark() {
    if (in.takes("<!--")) {
      in.upTo("-->");
    } else if (in.takes("<?")) {
      in.upTo("?>");
    } else if (in.takes("<!DOCTYPE")) {
      in.run(c -> c != '[' && c != '>');
      if (in.takes("[")) {
        in.upTo("]");
      }
      in.upTo(">");
    } else {
      return false;
    }
    return true;
  }

  private Value element() {
    walk.enter(4);
    in.expect("<");
    String name = name();
    Dictionary attributes = new Dictionary();
    while (!in.sees(">") && !in.sees("/>")) {
      String key = name();
      in.expect("=");
      in.skipSpace();
      String quote = in.sees("'") ? "'" : "\"";
      in.expect(quote);
      attributes.put(Value.of(key), Value.of(unescaped(in.upTo(quote))));
      in.skipSpace();
    }
    Tab content = in.takes("/>") ? Tab.of() : content(name);
    walk.leave();
    return Tab.of(Value.of(name), attributes, content);
  }

  private Tab content(String name) {
    in.expect(">");
    Tab content = Tab.of();
    while (!in.takes("</")) {
      if (in.atEnd()) {
        throw in.expected("</" + name + ">");
      } else if (in.takes("<![CDATA[")) {
        content.add(Value.of(in.upTo("]]>")));
      } else if (!in.sees("<")) {
        String text = unescaped(in.run(c -> c != '<'));
        if (!text.isBlank()) {
          content.add(ValueParser.number(text.strip()).orElse(Value.of(text)));
        }
      } else if (!skipsRemark()) {
        content.add(element());
      }
    }
    String closing = in.upTo(">").strip();
    if (!closing.isEmpty() && !closing.equals(name)) {
      throw in.expected("</" + name + ">");
    }
    return content;
  }

  private String name() {
    String name = in.run(c -> c > ' ' && "<>/=\"'".indexOf(c) < 0);
    if (name.isEmpty()) {
      throw in.expected("a name");
    }
    in.skipSpace();
    return name;
  }

  private static String unescaped(String text) {
    return ENTITY
        .matcher(text)
        .replaceAll(entity -> Matcher.quoteReplacement(meaning(entity.group(1))));
  }

  private static String meaning(String entity) {
    return switch (entity) {
      case "lt" -> "<";
      case "gt" -> ">";
      case "amp" -> "&";
      case "quot" -> "\"";
      case "apos" -> "'";
      default ->
          Character.toString(
              entity.charAt(1) == 'x'
                  ? Integer.parseInt(entity.substring(2), 16)
                  : Integer.parseInt(entity.substring(1)));
    };
  }
}
