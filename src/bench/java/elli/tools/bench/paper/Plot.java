package elli.tools.bench.paper;

import elli.runtime.ElliException;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYChartBuilder;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** A line chart with a point for each row of results. */
final class Plot<R> {
  /** From Okabe and Ito's palette, which readers with colour blindness can tell apart. */
  private static final Color[] COLORS = {
    new Color(0xD55E00), new Color(0x0072B2), new Color(0x009E73)
  };

  private final XYChart chart;
  private final List<R> rows;
  private final double[] positions;

  Plot(String title, String across, String up, List<R> rows, ToDoubleFunction<R> position) {
    this.rows = rows;
    this.positions = rows.stream().mapToDouble(position).toArray();
    chart = new XYChartBuilder().width(640).height(440).title(title).build();
    chart.setXAxisTitle(across);
    chart.setYAxisTitle(up);
    chart.getStyler().setSeriesColors(COLORS.clone());
    chart.getStyler().setChartBackgroundColor(Color.WHITE);
    chart.getStyler().setLegendPosition(Styler.LegendPosition.OutsideS);
    chart.getStyler().setLegendLayout(Styler.LegendLayout.Horizontal);
    chart.getStyler().setLegendBorderColor(Color.WHITE);
  }

  /** Whether this Java can draw text. A slim container often has no fonts. */
  static boolean isPossible() {
    try {
      return new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB)
              .createGraphics()
              .getFontMetrics()
              .stringWidth("x")
          > 0;
    } catch (RuntimeException | LinkageError | InternalError noFonts) {
      return false;
    }
  }

  Plot<R> line(String name, ToDoubleFunction<R> value) {
    add(name, value);
    return this;
  }

  /** A dashed line without marks. */
  Plot<R> guide(String name, ToDoubleFunction<R> value) {
    add(name, value)
        .setMarker(SeriesMarkers.NONE)
        .setLineStyle(SeriesLines.DASH_DASH)
        .setLineColor(Color.BLACK);
    return this;
  }

  private XYSeries add(String name, ToDoubleFunction<R> value) {
    return chart.addSeries(name, positions, rows.stream().mapToDouble(value).toArray());
  }

  void save(Path file) {
    try {
      BitmapEncoder.saveBitmap(chart, file.toString(), BitmapEncoder.BitmapFormat.PNG);
    } catch (IOException e) {
      throw new ElliException("Cannot write " + file + " (" + e + "). Change --output.", e);
    }
  }
}
