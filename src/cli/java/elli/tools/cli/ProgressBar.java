package elli.tools.cli;

import elli.runtime.Monitor;
import java.io.PrintWriter;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One line on a terminal that shows the running stage. Anywhere else it shows nothing. */
final class ProgressBar implements Monitor, AutoCloseable {
  private static final Pattern STAGE = Pattern.compile("(\\w+) (\\d+)%");
  private static final String ERASE_LINE = "\r\033[K";
  private static final int WIDTH = 30;
  private static final long PERIOD_MILLIS = 100;

  private final PrintWriter terminal;
  private final Timer timer = new Timer("elli-progress", true);
  private final long startNanos = System.nanoTime();
  private Supplier<String> status = () -> "";
  private String bar = "starting";
  private boolean visible;

  ProgressBar(PrintWriter terminal, boolean visible) {
    this.terminal = terminal;
    this.visible = visible;
    if (visible) {
      TimerTask redraw =
          new TimerTask() {
            @Override
            public void run() {
              draw();
            }
          };
      timer.schedule(redraw, 0, PERIOD_MILLIS);
    }
  }

  /** Whether standard error is a terminal, which only the launcher can tell. */
  static boolean isTerminal() {
    return Boolean.getBoolean("elli.terminal");
  }

  /** Shows what {@code source} says from now on, whenever it is of the form "embedding 40%". */
  synchronized void follow(Supplier<String> source) {
    status = source;
  }

  @Override
  public void stageStarted(String stage) {
    progress(stage, 0);
  }

  @Override
  public void progress(String stage, double fraction) {
    follow(() -> stage + " " + (int) (100 * fraction) + "%");
  }

  /** Prints a line that stays, above the bar. */
  synchronized void println(String line) {
    terminal.println((visible ? ERASE_LINE : "") + line);
    terminal.flush();
  }

  synchronized void draw() {
    if (!visible) {
      return;
    }
    Matcher stage = STAGE.matcher(status.get());
    if (stage.find()) {
      int percent = Integer.parseInt(stage.group(2));
      int filled = WIDTH * percent / 100;
      bar =
          "%-11s [%s%s] %3d%%"
              .formatted(stage.group(1), "#".repeat(filled), ".".repeat(WIDTH - filled), percent);
    }
    long seconds = TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - startNanos);
    terminal.print(ERASE_LINE + bar + "  " + seconds + " s");
    terminal.flush();
  }

  @Override
  public synchronized void close() {
    timer.cancel();
    if (visible) {
      visible = false;
      terminal.print(ERASE_LINE);
      terminal.flush();
    }
  }
}
