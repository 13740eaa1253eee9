package org.colla.formats;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.colla.text.Typography;

/** Reads XML. Unlike the JDK's parser, it can open no other file, and it starts at once. */
public final class XmlReader {
  private static final int MOST_ATTRIBUTES = 10_000;
  private static final Map<String, String> ENTITIES =
      Map.of("lt", "<", "gt", ">", "amp", "&", "quot", "\"", "apos", "'");
  private static final Pattern KNOWN_REFERENCE =
      Pattern.compile("&(lt|gt|amp|quot|apos|#\\d{1,6}|#x\\p{XDigit}{1,5});");
  private static final Pattern ANY_REFERENCE =
      Pattern.compile("&(?:(#0*\\d{1,7}|#x0*\\p{XDigit}{1,6}|[^#&;\\s]++);)?");
  private static final Pattern ATTRIBUTE_DECLARATION =
      Pattern.compile(
          "\\G\\s++(\\S++)\\s++(?:(?:NOTATION\\s*+)?\\([^)]*+\\)|\\w++)\\s++"
              + "(?:#REQUIRED|#IMPLIED|(?:#FIXED\\s++)?([\"'])((?s).*?)\\2)");

  /** Is told of the content in order. It must bound the depth, since the reader recurses. */
  public interface Handler {
    void open(String name, Map<String, String> attributes, int tagEnd);

    /** Text between tags, or a CDATA section if {@code literal}. */
    void text(String text, boolean literal);

    void close();

    /** In strict mode, the document declares an entity. It will not be expanded. */
    default void entity(String name, int end) {}
  }

  private final TextCursor in;
  private final boolean strict;
  private final Handler handler;

  /** The default values of attributes that the document declares, by element. */
  private final Map<String, Map<String, String>> defaults = new HashMap<>();

  private boolean hasDoctype;

  /**
   * @param strict whether to follow the standard. Otherwise there may be several roots, {@code </>}
   *     closes any element, a stray {@code &} stands for itself, and a DOCTYPE has no effect.
   */
  public XmlReader(TextCursor in, boolean strict, Handler handler) {
    this.in = in;
    this.strict = strict;
    this.handler = handler;
  }

  /** Reads to the end of the text, or throws a {@link FormatException}. */
  public void read() {
    int roots = 0;
    for (in.skipSpace(); !in.atEnd() || roots == 0; in.skipSpace()) {
      if (!skipsRemark()) {
        require(roots++ == 0, "nothing after the root element");
        element();
      }
    }
  }

  /** Skips a comment, a processing instruction or a DOCTYPE, if one comes next. */
  private boolean skipsRemark() {
    if (in.takes("<!--")) {
      require(!in.upTo("-->").contains("--"), "no `--` inside a comment");
    } else if (in.takes("<?")) {
      in.upTo("?>");
    } else if (in.takes("<!DOCTYPE")) {
      doctype();
    } else {
      return false;
    }
    return true;
  }

  private void doctype() {
    require(!hasDoctype, "one DOCTYPE at most");
    hasDoctype = true;
    if (strict) {
      declaration();
    } else {
      in.run(c -> c != '[' && c != '>');
    }
    if (in.takes("[")) {
      while (strict && !in.sees("]")) {
        if (!skipsRemark() && in.next() == '<') {
          declare(in.run(c -> c > ' ' && c <= '~'));
        }
      }
      in.upTo("]");
    }
    in.upTo(">");
  }

  private void declare(String keyword) {
    in.skipSpace();
    String percent = in.takes("%") ? "%" : "";
    in.skipSpace();
    String name = percent + in.run(c -> isInName((char) c));
    String rest = declaration();
    in.expect(">");
    // An NDATA entity only names a picture or the like, and is never part of the text.
    if (keyword.equals("!ENTITY") && !rest.matches("(?s).*\\sNDATA\\s++[^\"']++")) {
      handler.entity(name, in.offset());
    } else if (keyword.equals("!ATTLIST")) {
      Map<String, String> declared = defaults.computeIfAbsent(name, unused -> new HashMap<>());
      for (Matcher attribute = ATTRIBUTE_DECLARATION.matcher(rest); attribute.find(); ) {
        if (attribute.group(3) != null) {
          declared.putIfAbsent(attribute.group(1), attributeValue(attribute.group(3)));
        }
      }
    }
  }

  /** Reads up to the next {@code [} or {@code >} that is not in quotes. */
  private String declaration() {
    StringBuilder text = new StringBuilder();
    while (!in.sees("[") && !in.sees(">")) {
      String next = String.valueOf(in.next());
      require(next.charAt(0) <= '~' || isInName(next.charAt(0)), "plain spaces and quotes");
      text.append(next).append("\"'".contains(next) ? in.upTo(next) + next : "");
    }
    return text.toString();
  }

  private void element() {
    in.expect("<");
    String name = name();
    Map<String, String> attributes = new LinkedHashMap<>();
    while (!in.sees(">") && !in.sees("/>")) {
      String key = name();
      in.expect("=");
      in.skipSpace();
      String quote = in.sees("'") ? "'" : "\"";
      in.expect(quote);
      require(attributes.put(key, attributeValue(in.upTo(quote))) == null, "each attribute once");
      require(attributes.size() <= MOST_ATTRIBUTES, "at most " + MOST_ATTRIBUTES + " attributes");
      in.skipSpace();
    }
    defaults.getOrDefault(name, Map.of()).forEach(attributes::putIfAbsent);
    boolean empty = in.takes("/");
    in.expect(">");
    handler.open(name, attributes, in.offset());
    if (!empty) {
      content(name);
    }
    handler.close();
  }

  private void content(String name) {
    while (!in.takes("</")) {
      if (in.atEnd()) {
        throw in.expected("</" + name + ">");
      } else if (in.takes("<![CDATA[")) {
        handler.text(in.upTo("]]>"), true);
      } else if (!in.sees("<")) {
        handler.text(unescaped(in.run(c -> c != '<')), false);
      } else if (!skipsRemark()) {
        element();
      }
    }
    String closing = in.upTo(">").strip();
    if (!closing.equals(name) && (strict || !closing.isEmpty())) {
      throw in.expected("</" + name + ">");
    }
  }

  private String name() {

    String name = in.run(c -> strict ? isInName((char) c) : c > ' ' && "<>/=\"'".indexOf(c) < 0);
    if (name.isEmpty()) {
      throw in.expected("a name");
    }
    require("0123456789-.".indexOf(name.charAt(0)) < 0, "a name that starts with a letter");
    in.skipSpace();
    return name;
  }

  /** What a word processor makes of spaces, quotes and dashes is no part of a name. */
  private static boolean isInName(char c) {
    return c > '~'
        ? !Typography.isSpace(c) && Typography.plain(c) == c && "“”„«»".indexOf(c) < 0
        : Character.isLetterOrDigit(c) || "_:.-".indexOf(c) >= 0;
  }

  private String attributeValue(String written) {
    require(written.indexOf('<') < 0, "a closing quote before the next `<`");
    return unescaped(strict ? written.replace('\n', ' ').replace('\t', ' ') : written);
  }

  private String unescaped(String text) {
    return text.indexOf('&') < 0
        ? text
        : (strict ? ANY_REFERENCE : KNOWN_REFERENCE)
            .matcher(text)
            .replaceAll(reference -> Matcher.quoteReplacement(meaning(reference)));
  }

  private String meaning(MatchResult reference) {
    String name = reference.group(1);
    require(name != null, "`&amp;` in place of `&`");
    if (!name.startsWith("#")) {
      // The DTD, which is not read, may declare other entities. Those are left out.
      require(hasDoctype || ENTITIES.containsKey(name), "a known entity");
      return ENTITIES.getOrDefault(name, "");
    }
    boolean hex = name.startsWith("#x");
    int code = Integer.parseInt(name.substring(hex ? 2 : 1), hex ? 16 : 10);
    require(code > 0 && Character.isValidCodePoint(code), "the number of a character");
    return Character.toString(code);
  }

  /** Checks a rule that holds only in strict mode. */
  private void require(boolean holds, String wanted) {
    if (strict && !holds) {
      throw in.expected(wanted);
    }
  }
}
