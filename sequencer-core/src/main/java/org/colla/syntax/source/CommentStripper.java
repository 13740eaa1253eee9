package org.colla.syntax.source;

import java.util.Arrays;
import org.colla.text.Source;
import org.colla.text.Span;
import org.colla.text.Typography;
import org.jspecify.annotations.Nullable;

/**
 * Blanks out comments and continued line ends, and undoes what word processors do to spaces, quotes
 * and dashes. Every character keeps its offset.
 */
final class CommentStripper {
  private final Source source;
  private final @Nullable Span origin;
  private final FindingList findings;
  private final char[] text;
  private int at;

  private CommentStripper(Source source, @Nullable Span origin, FindingList findings) {
    this.source = source;
    this.origin = origin;
    this.findings = findings;
    text = Arrays.copyOf(source.text().toCharArray(), source.text().length() + 1);
    text[text.length - 1] = '\n';
  }

  /** Returns the stripped text, which always ends in a line end. */
  static ExpandedText strip(Source source, @Nullable Span origin, FindingList findings) {
    CommentStripper comments = new CommentStripper(source, origin, findings);
    while (comments.at < comments.text.length) {
      comments.line();
    }
    comments.text[comments.text.length - 1] = '\n';
    return new ExpandedText(source, comments.text, origin);
  }

  private void line() {
    int backslash = -1;
    while (text[at] != '\n') {
      char c = text[at];
      if (c == ';' || (c == '/' && text[at + 1] == '/')) {
        blankUntil(lineEnd());
      } else if (c == '/' && text[at + 1] == '*') {
        blockComment();
      } else if (Typography.isSoftLineEnd(c)) {
        text[at] = '\n';
      } else if (c <= ' ') {
        text[at++] = ' ';
      } else if (c > '~' && (Typography.isSpace(c) || c == ExpandedText.ERROR_MARK)) {
        if (Typography.partsThousands(source.text(), at)) {
          findings.warning(new Span(source, at, 1, origin), Typography.THOUSANDS);
        }
        text[at++] = ' ';
      } else {
        backslash = c == '\\' ? at : -1;
        if (c == '"' || Typography.isCurlyQuote(c)) {
          string();
        } else {
          if (c == '«') {
            findings.warning(new Span(source, at, 1, origin), Typography.GUILLEMETS);
          }
          text[at] = c <= '~' ? c : startsANumber() ? '-' : Typography.plain(c);
          at++;
        }
      }
    }
    if (backslash >= 0) {
      text[backslash] = ' ';
      text[at] = ' ';
    }
    at++;
  }

  private boolean startsANumber() {
    return Typography.isRareDash(text[at])
        && (at == 0 || " \n([{,=".indexOf(text[at - 1]) >= 0)
        && Word.isDigit(text[text[at + 1] == '.' ? at + 2 : at + 1]);
  }

  private void blockComment() {
    int end = source.text().indexOf("*/", at + 2);
    if (end < 0) {
      findings.warning(
          new Span(source, at, 2, origin),
          "this comment has no \"*/\", so it runs to the end of the file");
    }
    blankUntil(end < 0 ? text.length - 1 : end + 2);
  }

  private void string() {
    int start = at;
    boolean curly = text[start] != '"';
    int firstCurly = -1;
    int end = start + 1;
    while (text[end] != '\n' && text[end] != '"') {
      if (firstCurly < 0 && (text[end] == '”' || text[end] == '“')) {
        firstCurly = end;
        if (curly) {
          break;
        }
      }
      end += text[end] == '\\' && end + 2 < text.length ? 2 : 1;
    }
    end = text[end] == '\n' && firstCurly >= 0 ? firstCurly : end;
    if (text[end] == '\n') {
      findings.error(
          new Span(source, start, end - start, origin),
          "this string has no closing quote on its line");
      // Braces are kept, or their block would be reported as unclosed too.
      for (; at < end; at++) {
        text[at] = text[at] == '}' || text[at] == '{' ? text[at] : ' ';
      }
      text[start] = ExpandedText.ERROR_MARK;
    } else {
      text[start] = '"';
      text[end] = '"';
      at = end + 1;
    }
  }

  private int lineEnd() {
    int end = at;
    while (text[end] != '\n' && !Typography.isSoftLineEnd(text[end])) {
      end++;
    }
    return end;
  }

  private void blankUntil(int end) {
    Arrays.fill(text, at, end, ' ');
    at = end;
  }
}
