package elli.tools.reader;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.apache.commons.lang3.StringUtils;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.ext.DefaultHandler2;
import org.xml.sax.helpers.LocatorImpl;

/** GraphML and GEXF, through the JDK's XML parser. It loads no DTD and accepts no entity. */
final class Xml extends DefaultHandler2 {
  /** The parser quotes what it stumbled on, however long. */
  private static final int LONGEST_CAUSE = 200;

  /** An open element: its tag's attributes, and the data of a node or an edge. */
  private record Element(String tag, long line, Map<String, String> own, Map<String, Object> data) {
    String get(String... keys) {
      return QueryRows.text(own, keys);
    }
  }

  private final Records records;

  /** The declarations of attributes, by what they are for and their id. Their data is a default. */
  private final Map<List<String>, Element> declarations = new HashMap<>();

  private final Deque<Element> open = new ArrayDeque<>();
  private final StringBuilder content = new StringBuilder();
  private boolean gexf;
  private boolean hasChildren;
  private int graphs;
  private Locator locator = new LocatorImpl();

  private Xml(Draft draft) {
    records = new Records(draft);
  }

  static void read(InputSource source, Draft draft) {
    Xml handler = new Xml(draft);
    try {
      SAXParserFactory factory = SAXParserFactory.newDefaultNSInstance();
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
      factory.setFeature("http://xml.org/sax/features/external-general-entities", false);
      factory.setFeature("http://xml.org/sax/features/external-parameter-entities", false);
      SAXParser parser = factory.newSAXParser();
      parser.setProperty("http://xml.org/sax/properties/declaration-handler", handler);
      parser.parse(source, handler);
    } catch (SAXException | IOException | ParserConfigurationException e) {
      String cause = StringUtils.abbreviate(String.valueOf(e.getMessage()), LONGEST_CAUSE);
      long line = e instanceof SAXParseException place ? place.getLineNumber() : 0;
      throw new Problem(line, "the XML is cut short or damaged: " + cause.replace("%", "%%"));
    }
    if (handler.gexf && draft.options.defaultWeight == null) {
      draft.options.defaultWeight = 1.0;
    }
    handler.records.finish(handler.gexf ? "GEXF" : "GraphML", Records.USUAL_CAPTION);
  }

  @Override
  public void setDocumentLocator(Locator locator) {
    this.locator = locator;
  }

  @Override
  public void internalEntityDecl(String name, String value) {
    throw new Problem(
        locator.getLineNumber(),
        "it declares the entity '%s', and entities are not read. Write its text out.",
        name);
  }

  @Override
  public void externalEntityDecl(String name, String publicId, String systemId) {
    internalEntityDecl(name, systemId);
  }

  @Override
  public void startElement(String uri, String tag, String qualified, Attributes attributes) {
    Element element = new Element(tag, locator.getLineNumber(), new HashMap<>(), new HashMap<>());
    IntStream.range(0, attributes.getLength())
        .forEach(at -> element.own.put(attributes.getQName(at), attributes.getValue(at)));
    if (tag.equals("hyperedge")) {
      throw new Problem(element.line, "it has a hyperedge. Give each its own node.");
    } else if (tag.equals("graph") && open.size() == 1 && ++graphs > 1) {
      throw new Problem(element.line, "a second graph begins. Save each in a file of its own.");
    }
    gexf |= tag.equals("gexf");
    content.setLength(0);
    hasChildren = false;
    open.push(element);
    Problem.checkDepth(element.line, open.size());
  }

  @Override
  public void characters(char[] text, int start, int length) {
    content.append(text, start, length);
  }

  @Override
  public void endElement(String uri, String tag, String qualified) {
    Element element = open.pop();
    Element parent = Objects.requireNonNullElse(open.peek(), element);
    Element owner =
        open.stream().filter(each -> each.tag.matches("node|edge")).findFirst().orElse(element);
    String text = hasChildren ? "" : content.toString().strip();
    switch (tag) {
      case "key", "attribute" ->
          declarations.put(
              List.of(
                  gexf ? parent.get("class") : element.own.getOrDefault("for", "all"),
                  element.get("id")),
              element);
      case "default" -> put(parent, parent, text);
      case "data", "attvalue" -> {
        String id = element.get("key", "for", "id");
        Element shared = declarations.getOrDefault(List.of("all", id), element);
        put(
            owner,
            declarations.getOrDefault(List.of(owner.tag, id), shared),
            element.own.getOrDefault("value", text));
      }
      // yEd keeps a node's name inside its drawing.
      case "NodeLabel" -> owner.data.putIfAbsent("label", text);
      case "node", "edge" -> finish(element);
      default -> {}
    }
    hasChildren = true;
  }

  private static void put(Element owner, Element declared, String text) {
    String name = declared.get("attr.name", "title", "key", "id", "for");
    String type = declared.own.containsKey("attr.list") ? "" : declared.get("attr.type", "type");
    if (type.equals("liststring") && !text.startsWith("[")) {
      owner.data.putIfAbsent(name, List.of(StringUtils.split(text, "|,;")));
    } else if (!text.isEmpty()) {
      owner.data.putIfAbsent(
          name, type.equals("string") ? Literals.value(text) : Records.guess(name, text));
    }
  }

  private void finish(Element element) {
    Map<String, Object> data = element.data;
    declarations.forEach(
        (key, declared) -> {
          if (key.get(0).equals(element.tag) || key.get(0).equals("all")) {
            declared.data.forEach(data::putIfAbsent);
          }
        });
    // APOC writes labels and types both in the tag and as data.
    if (element.tag.equals("node")) {
      Object labels = data.remove("labels");
      data.computeIfAbsent("label", key -> gexf ? element.own.get(key) : null);
      records.node(
          element.line,
          Records.id(element.get("id")),
          Records.labels(labels == null ? element.get("labels") : labels),
          data);
    } else {
      String type =
          StringUtils.defaultIfEmpty(
              element.get("kind", "label"), Objects.toString(data.remove("label"), ""));
      data.computeIfAbsent("weight", key -> gexf ? element.own.get(key) : null);
      records.edge(
          element.line,
          Records.id(element.get("source")),
          Records.id(element.get("target")),
          type,
          data);
    }
  }
}
