package elli.tools.cli;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import elli.tools.cli.Findings.Cluster;
import elli.tools.cli.Findings.Member;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** A result as text: the clusters for a reader, and the nodes for a spreadsheet. */
final class Tables {

  /** What a spreadsheet would run as a formula. A negative number is harmless. */
  private static final Pattern FORMULA = Pattern.compile("(?!-\\d+(\\.\\d+)?\\z)[-=+@]");

  private static final String REPRESENTATIVE = "representative";

  /** One long caption does not push every cluster's name off the screen. */
  private static final int WIDEST_CAPTION = 32;

  /** More lines than a terminal remembers are of no use. */
  private static final int MOST_PRINTED = 2000;

  private Tables() {}

  static void printClusters(PrintWriter out, Findings findings) {
    List<Cluster> shown =
        findings.clusters().stream()
            .sorted(Comparator.comparingLong(Cluster::size).reversed())
            .limit(MOST_PRINTED)
            .sorted(Comparator.comparingLong(Cluster::id))
            .toList();
    int width =
        shown.stream()
            .mapToInt(cluster -> cluster.representative().length())
            .reduce(REPRESENTATIVE.length(), Math::max);
    String names = "%-" + Math.min(width, WIDEST_CAPTION) + "s  %s%n";
    out.printf("%ncluster      nodes  conductance  " + names, REPRESENTATIVE, "name");
    for (Cluster cluster : shown) {
      out.printf(
          Locale.ROOT,
          "%7d %,10d %12s  " + names,
          cluster.id(),
          cluster.size(),
          Double.isNaN(cluster.conductance())
              ? "-"
              : String.format(Locale.ROOT, "%.4f", cluster.conductance()),
          printable(cluster.representative()),
          printable(cluster.name()));
    }
    if (shown.size() < findings.clusters().size()) {
      out.printf(
          Locale.ROOT,
          "These are the largest %,d of %,d clusters. The CSV has all.%n",
          shown.size(),
          findings.clusters().size());
    }
    if (findings.clusters().stream().allMatch(cluster -> Double.isNaN(cluster.conductance()))) {
      out.println();
      return;
    }
    out.printf(
        Locale.ROOT,
        "%nWorst conductance %.4f (lower is better), modularity %.4f.%n",
        findings.maxConductance(),
        findings.modularity());
  }

  private static String printable(String text) {
    return text.replaceAll("\\p{Cc}", " ");
  }

  static String csv(Findings findings) {
    StringWriter text = new StringWriter();
    CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).bufferSize(0).build(text);
    List<String> cells = new ArrayList<>(List.of("node", "cluster", REPRESENTATIVE, "conductance"));
    cells.addAll(findings.furtherColumns());
    csv.writeRecord(cells);
    // Printing a double is slow, and the members of a cluster share theirs.
    Map<@Nullable Double, String> printed = new HashMap<>();
    for (Member member : findings.members()) {
      cells.clear();
      cells.add(inert(member.name()));
      cells.add(Objects.toString(member.cluster(), ""));
      cells.add(String.valueOf(member.representative()));
      cells.add(
          printed.computeIfAbsent(member.conductance(), value -> Objects.toString(value, "")));
      cells.addAll(member.further());
      csv.writeRecord(cells);
    }
    return text.toString();
  }

  /** A text that no spreadsheet runs. */
  static String inert(String text) {
    return !StringUtils.isAlphanumeric(text) && FORMULA.matcher(text).lookingAt()
        ? "'" + text
        : text;
  }
}
