package elli.tools.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Writes an input's results under {@link DefaultNames}.
 *
 * @param stem how their names begin, unless those are taken
 * @param spared files that must stay, whoever wrote them
 */
record ResultFiles(Path folder, String stem, String source, List<Path> spared) {
  static final String CSV = "-clusters.csv";
  static final String REPORT = "-report.html";

  /** Writes each text under its ending, and returns the files in the same order. */
  List<Path> write(Map<String, String> texts, PrintWriter notices) {
    List<Path> files = new ArrayList<>();
    try (DefaultNames names = new DefaultNames(folder, source)) {
      String free = names.stem(stem, texts.keySet(), spared);
      if (!free.equals(stem)) {
        notices.printf(
            "The name '%s' is taken here, by another input's result or by a file that is not as"
                + " ELLI wrote it, so this result is called '%s'.%n",
            stem, free);
      }
      texts.forEach(
          (ending, text) -> {
            Path file = folder.resolve(free + ending);
            new OutputFile(file).write(text);
            names.remember(file);
            files.add(file);
          });
    }
    return files;
  }
}
