package org.colla.listener.importing;

import java.io.IOException;
import java.io.PushbackReader;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.colla.text.Source;
import org.colla.text.Span;
import org.colla.text.Typography;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.ext.DefaultHandler2;
import org.xml.sax.helpers.LocatorImpl;

/** Reads XML into elements. It opens nothing else: no DTD, no entity. */
final class Xml extends DefaultHandler2 {
  private static final int DEEPEST = 64;

  private static final int MOST_ELEMENTS = 3_000_000;
  private static final int MOST_WORDS = 10_000;
  private static final Pattern TAG = Pattern.compile("<[^<>]*+>");
  private static final Pattern DECLARATION =
      Pattern.compile("[\\s\\h]*+(<\\?xml[\\s\\h][^>]*+>[\\s\\h]*+)?");
  private static final Pattern ENCODING = Pattern.compile("encoding=[\"']([A-Za-z][\\w.-]*)");

  /** Most of a file is engraving, and is not kept. */
  private static final Set<String> UNHEARD =
      Set.of("stem", "beam", "lyric", "print", "staff", "slur", "accidental", "notehead");

  private final Source source;
  private final Deque<Element> open = new ArrayDeque<>();
  private final Element document;
  private final StringBuilder text = new StringBuilder();

  /** A file repeats a few names and numbers, and each is held once. */
  private final Map<String, String> words = new HashMap<>();

  private Locator locator = new LocatorImpl();
  private int line = 1;
  private int lineStart;

  private Xml(Source source) {
    this.source = source;
    document = new Element("", Map.of(), source, 0);
    open.push(document);
  }

  static Element read(String file, byte[] bytes) {
    Source source = decode(file, bytes);
    if (source.text().startsWith("{\\rtf")) {
      throw new Unreadable(file, source.notPlainText().orElseThrow().cause());
    }
    int first =
        source.text().chars().filter(c -> !Typography.isSpace((char) c)).findFirst().orElse(0);
    if (first != '<') {
      throw new Unreadable(file, "this is neither MusicXML nor a MIDI file; export one of those");
    }
    if (elements(source.text()) > MOST_ELEMENTS) {
      throw new Unreadable(file, "it holds more than " + MOST_ELEMENTS + " elements");
    }
    try {
      return new Xml(source).root(source.text());
    } catch (Unreadable fault) {
      String plain = plainTags(source.text());
      if (plain.equals(source.text())) {
        throw fault;
      }
      return new Xml(source).root(plain);
    }
  }

  /** Counted before any is made, since so many would fill a small heap. */
  private static int elements(String text) {
    int count = 0;
    for (int at = text.indexOf('<'); at >= 0; at = text.indexOf('<', at + 1)) {
      count += text.startsWith("</", at) ? 0 : 1;
    }
    return count;
  }

  /** With what a word processor does undone in the tags. Every character keeps its offset. */
  private static String plainTags(String text) {
    if (TAG.matcher(text).results().allMatch(tag -> tag.group().chars().allMatch(c -> c <= '~'))) {
      return text;
    }
    return TAG.matcher(text)
        .replaceAll(tag -> Matcher.quoteReplacement(Typography.plain(tag.group())));
  }

  private Element root(String xml) {
    try {
      parse(xml);
    } catch (SAXParseException e) {
      throw faultAt(e.getLineNumber(), e.getColumnNumber(), "broken XML: " + e.getMessage());
    } catch (SAXException | IOException | ParserConfigurationException e) {
      throw new Unreadable(source.name(), "broken XML: " + e.getMessage());
    }
    return document.children.get(0);
  }

  /** An editor that saves a file in another encoding leaves its declaration as it was. */
  private static Source decode(String file, byte[] bytes) {
    String head = new String(bytes, 0, Math.min(bytes.length, 100), StandardCharsets.ISO_8859_1);
    Matcher declared = ENCODING.matcher(head);
    if (declared.find()
        && !declared.group(1).matches("(?i)(utf|us-|ascii).*")
        && Charset.isSupported(declared.group(1))
        && new String(bytes, StandardCharsets.UTF_8).indexOf('\uFFFD') >= 0) {
      return new Source(file, new String(bytes, Charset.forName(declared.group(1))));
    }
    return Source.decode(file, bytes);
  }

  private void parse(String xml) throws SAXException, IOException, ParserConfigurationException {
    SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
    factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
    factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
    factory.setFeature("http://xml.org/sax/features/external-general-entities", false);
    factory.setFeature("http://xml.org/sax/features/external-parameter-entities", false);
    SAXParser parser = factory.newSAXParser();
    parser.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
    parser.setProperty("http://xml.org/sax/properties/declaration-handler", this);
    // Blanked, so that a line above the declaration does no harm, and places stay as they are.
    Matcher declaration = DECLARATION.matcher(xml);
    String head = declaration.lookingAt() ? declaration.group() : "";
    PushbackReader in = new PushbackReader(new StringReader(xml), head.length() + 1);
    in.skip(head.length());
    in.unread(head.replaceAll("[^\n]", " ").toCharArray());
    parser.parse(new InputSource(in), this);
  }

  @Override
  public void setDocumentLocator(Locator given) {
    locator = given;
  }

  @Override
  public void internalEntityDecl(String name, String value) {
    throw entity(name);
  }

  @Override
  public void externalEntityDecl(String name, String publicId, String systemId) {
    throw entity(name);
  }

  private Unreadable entity(String name) {
    return faultHere(
        "this file declares the entity "
            + ScoreWriter.plain(name)
            + "; colla expands and fetches none");
  }

  @Override
  public void startElement(String uri, String local, String name, Attributes attributes) {
    if (open.size() > DEEPEST) {
      throw faultHere("elements are nested more than " + DEEPEST + " deep");
    }
    Map<String, String> heard = new HashMap<>();
    for (int i = 0; i < attributes.getLength(); i++) {
      if (!attributes.getQName(i).startsWith("default-")) {
        heard.put(attributes.getQName(i), word(attributes.getValue(i)));
      }
    }
    int tagEnd = offset(locator.getLineNumber(), locator.getColumnNumber());
    Element element = new Element(name, Map.copyOf(heard), source, tagEnd);
    if (!UNHEARD.contains(name) || open.size() == 1) {
      open.element().add(element);
    }
    open.push(element);
    text.setLength(0);
  }

  @Override
  public void characters(char[] characters, int start, int length) {
    text.append(characters, start, length);
  }

  @Override
  public void endElement(String uri, String local, String name) {
    open.pop().text = word(text.toString());
    text.setLength(0);
  }

  private String word(String written) {
    String word = written.replace('\u00A0', ' ').strip();
    return words.size() < MOST_WORDS
        ? words.computeIfAbsent(word, same -> same)
        : words.getOrDefault(word, word);
  }

  /** The parser only moves forwards. */
  private int offset(int toLine, int column) {
    for (; line < toLine; line++) {
      int end = source.text().indexOf('\n', lineStart);
      lineStart = end < 0 ? lineStart : end + 1;
    }
    return Math.min(source.text().length(), lineStart + Math.max(0, column - 1));
  }

  private Unreadable faultHere(String cause) {
    return faultAt(locator.getLineNumber(), locator.getColumnNumber(), cause);
  }

  private Unreadable faultAt(int atLine, int column, String cause) {
    return new Unreadable(
        new Span(source, Math.max(0, offset(atLine, column) - 1), 1, null), cause);
  }
}
