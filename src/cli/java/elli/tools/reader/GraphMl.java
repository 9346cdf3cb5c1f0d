package elli.tools.reader;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.XMLReader;
import org.xml.sax.ext.DefaultHandler2;

/** GraphML, through the JDK's XML parser. It loads no DTD and accepts no entity. */
final class GraphMl extends DefaultHandler2 {
  /** The parser quotes what it stumbled on, however long. */
  private static final int LONGEST_CAUSE = 200;

  /** A {@code <key>}: the name of an attribute, and the elements that have it. */
  private record Declaration(String name, String domain) {}

  /** A node or an edge that has not ended yet. Nodes may hold graphs. */
  private record Element(long line, Map<String, String> own, Map<String, String> data) {}

  private final Records records = new Records();
  private final Map<String, Declaration> declarations = new HashMap<>();
  private final Map<Declaration, String> defaults = new LinkedHashMap<>();
  private final Deque<Element> open = new ArrayDeque<>();
  private final StringBuilder content = new StringBuilder();
  private String key = "";
  private boolean drawing;
  private int graphs;
  private @Nullable Locator locator;

  private GraphMl() {}

  static void read(String text, Draft draft) {
    GraphMl handler = new GraphMl();
    try {
      SAXParserFactory factory = SAXParserFactory.newDefaultNSInstance();
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
      factory.setFeature("http://xml.org/sax/features/external-general-entities", false);
      factory.setFeature("http://xml.org/sax/features/external-parameter-entities", false);
      XMLReader parser = factory.newSAXParser().getXMLReader();
      parser.setProperty("http://xml.org/sax/properties/declaration-handler", handler);
      parser.setContentHandler(handler);
      parser.setErrorHandler(handler);
      parser.parse(new InputSource(new StringReader(text.stripLeading())));
    } catch (SAXException | IOException e) {
      long line = e instanceof SAXParseException place ? place.getLineNumber() : handler.line();
      throw new Problem(
          line,
          "the XML is cut short or damaged: "
              + StringUtils.abbreviate(e.getMessage(), LONGEST_CAUSE));
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException("The JDK's XML parser lacks a standard feature.", e);
    }
    handler.records.addTo(draft, "GraphML", Separator.COMMA);
  }

  @Override
  public void setDocumentLocator(Locator locator) {
    this.locator = locator;
  }

  private long line() {
    return locator == null ? 1 : locator.getLineNumber();
  }

  @Override
  public void internalEntityDecl(String name, String value) {
    throw new Problem(
        line(),
        "it declares the entity "
            + Problem.quote(name)
            + ", and entities are not read. Write its text out.");
  }

  @Override
  public void externalEntityDecl(String name, String publicId, String systemId) {
    internalEntityDecl(name, systemId);
  }

  @Override
  public void startElement(String uri, String tag, String qualified, Attributes attributes) {
    Map<String, String> own = new HashMap<>();
    for (int i = 0; i < attributes.getLength(); i++) {
      own.put(attributes.getQName(i), attributes.getValue(i));
    }
    content.setLength(0);
    drawing = true;
    switch (tag) {
      case "node", "edge" -> open.push(new Element(line(), own, new LinkedHashMap<>()));
      case "key" -> {
        key = own.getOrDefault("id", "");
        declarations.put(
            key,
            new Declaration(own.getOrDefault("attr.name", key), own.getOrDefault("for", "all")));
      }
      case "data" -> {
        key = own.getOrDefault("key", "");
        drawing = false;
      }
      case "hyperedge" -> throw new Problem(line(), "it has a hyperedge. Give each its own node.");
      case "graph" -> {
        if (open.isEmpty() && ++graphs > 1) {
          throw new Problem(line(), "a second graph begins. Save each in a file of its own.");
        }
      }
      default -> {}
    }
  }

  @Override
  public void characters(char[] text, int start, int length) {
    content.append(text, start, length);
  }

  @Override
  public void endElement(String uri, String tag, String qualified) {
    Declaration declared = declarations.getOrDefault(key, new Declaration(key, "all"));
    String text = content.toString().strip();
    switch (tag) {
      case "default" -> defaults.put(declared, text);
      case "data" -> put(declared.name, drawing ? "" : text);
      // yEd keeps a node's name inside its drawing.
      case "NodeLabel" -> put("label", text);
      case "node", "edge" -> finish(tag, open.pop());
      default -> {}
    }
  }

  private void put(String name, String text) {
    if (!open.isEmpty() && !text.isEmpty()) {
      open.element().data.putIfAbsent(name, text);
    }
  }

  private void finish(String tag, Element element) {
    Map<String, String> own = element.own;
    Map<String, String> data = element.data;
    defaults.forEach(
        (declared, text) -> {
          if (declared.domain.equals(tag) || declared.domain.equals("all")) {
            data.putIfAbsent(declared.name, text);
          }
        });
    // APOC writes labels and types both in the tag and as data.
    if (tag.equals("node")) {
      String labels = own.getOrDefault("labels", Objects.toString(data.remove("labels"), ""));
      records.node(element.line, own.getOrDefault("id", ""), labels, data);
    } else {
      String type = own.getOrDefault("label", Objects.toString(data.remove("label"), ""));
      records.edge(
          element.line, own.getOrDefault("source", ""), own.getOrDefault("target", ""), type, data);
    }
  }
}
