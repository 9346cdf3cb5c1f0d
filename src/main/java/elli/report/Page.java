package elli.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Puts the page's markup, style, scripts and data into one HTML document. */
final class Page {
  private static final String D3 = "/META-INF/resources/webjars/d3/7.9.0/";
  private static final Pattern SLOT = Pattern.compile("\\{\\{(d3/)?([\\w./]+)}}");

  private Page() {}

  /** Each {@code {{name}}} in page.html is a resource to put there, or the data. */
  static String render(Map<String, Object> data) {
    StringBuilder html = new StringBuilder();
    Matcher slot = SLOT.matcher(resource("page.html"));
    while (slot.find()) {
      slot.appendReplacement(html, "");
      if (slot.group(2).equals("data")) {
        Json.append(html, data);
      } else {
        html.append(resource((slot.group(1) == null ? "" : D3) + slot.group(2)));
      }
    }
    return slot.appendTail(html).toString();
  }

  private static String resource(String name) {
    try (InputStream input = Page.class.getResourceAsStream(name)) {
      if (input == null) {
        throw new IllegalStateException("The jar lacks " + name + ". Build it again.");
      }
      return new String(input.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
