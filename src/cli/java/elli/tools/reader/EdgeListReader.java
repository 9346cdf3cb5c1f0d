package elli.tools.reader;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;

/** Reads the graph in a file: bytes to text, text to a format, and that to nodes and edges. */
public final class EdgeListReader {
  private EdgeListReader() {}

  /** Reads a file, or throws a {@link FileException} that gives the line and the cause. */
  public static EdgeList read(Path file, ReadOptions options) {
    try (InputStream input = Files.newInputStream(file)) {
      return read(input, file.toString(), options);
    } catch (IOException e) {
      throw new FileException("Cannot read " + file, e);
    }
  }

  /** As for a file; {@code name} stands for the stream in messages. */
  public static EdgeList read(InputStream input, String name, ReadOptions options) {
    Draft draft = new Draft(options);
    withText(input, name, draft, text -> readGraph(text, name, draft));
    Path nodes = options.nodeTable;
    if (nodes != null) {
      try (InputStream table = Files.newInputStream(nodes)) {
        withText(
            table,
            nodes.toString(),
            draft,
            text -> NodeTable.read(TextTable.parseWithHeader(text), draft));
      } catch (IOException e) {
        throw new FileException("Cannot read " + nodes, e);
      }
    }
    return draft.finish();
  }

  private static void withText(
      InputStream input, String name, Draft draft, Consumer<String> reader) {
    try {
      reader.accept(Decoder.decode(input, draft.options.encoding, draft::note));
    } catch (Problem problem) {
      throw new FileException(name + problem.getMessage());
    } catch (IOException e) {
      throw new FileException("Cannot read " + name, e);
    }
  }

  private static void readGraph(String text, String name, Draft draft) {
    ReadOptions options = draft.options;
    Format format = options.format == null ? Format.declared(text, name) : options.format;
    if (format == Format.GRAPHML) {
      GraphMl.read(text, draft);
    } else if (format == Format.GML) {
      Gml.read(text, draft);
    } else if (format == Format.PAJEK) {
      Pajek.read(text, draft);
    } else if (format == Format.JSON) {
      JsonExport.read(text, draft);
    } else {
      TextTable table = TextTable.parse(text, options);
      table.requireEdges(table.rows());
      boolean overruled = options.format == null && options.choosesEnds();
      format = format == null || overruled ? Format.of(table, options) : format;
      readTable(table, format, draft);
    }
    if (!draft.hasEdges() && format != Format.NODES) {
      throw new Problem("it holds no edges.");
    }
  }

  private static void readTable(TextTable table, Format format, Draft draft) {
    switch (format) {
      case MATRIX -> Matrix.read(table, draft);
      case MTX -> MatrixMarket.read(table, draft);
      case SIF -> Sif.read(table, draft);
      case METIS -> Metis.read(table, draft);
      case APOC -> ApocCsv.read(table, draft);
      case NODES -> NodeTable.read(table, draft);
      default -> EdgeTable.read(table, draft);
    }
  }
}
