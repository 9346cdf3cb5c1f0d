package elli.tools.bench.common;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import elli.runtime.ElliException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/** A table that is printed, and saved as Markdown and CSV, a row at a time as results arrive. */
public final class Table {
  private final Path folder;
  private final String name;
  private final PrintWriter out;

  public Table(Path folder, String name, PrintWriter out, String... header) {
    this.folder = folder;
    this.name = name;
    this.out = out;
    out.println();
    out.println(folder.resolve(name + ".md"));
    write(List.of(header), StandardOpenOption.TRUNCATE_EXISTING);
    print(Collections.nCopies(header.length, "---"), StandardOpenOption.APPEND);
  }

  /** Adds a row. A double shows with four decimals. */
  public void add(Object... cells) {
    write(
        Arrays.stream(cells)
            .map(cell -> cell instanceof Double value ? format(value, 4) : cell.toString())
            .toList(),
        StandardOpenOption.APPEND);
  }

  public static String format(double value, int decimals) {
    return String.format(Locale.ROOT, "%." + decimals + "f", value);
  }

  private void write(List<String> cells, StandardOpenOption mode) {
    print(cells, mode);
    StringWriter line = new StringWriter();
    CsvWriter.builder()
        .lineDelimiter(LineDelimiter.LF)
        .bufferSize(0)
        .build(line)
        .writeRecord(cells);
    save(".csv", line.toString(), mode);
  }

  private void print(List<String> cells, StandardOpenOption mode) {
    String line = "| " + String.join(" | ", cells) + " |";
    out.println(line);
    out.flush();
    save(".md", line + "\n", mode);
  }

  private void save(String extension, String line, StandardOpenOption mode) {
    Path file = folder.resolve(name + extension);
    try {
      Files.createDirectories(folder);
      Files.writeString(file, line, StandardOpenOption.CREATE, mode);
    } catch (IOException e) {
      throw new ElliException("Cannot write " + file + " (" + e + "). Change --output.", e);
    }
  }
}
