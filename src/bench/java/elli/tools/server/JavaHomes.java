package elli.tools.server;

import java.io.File;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds an installed Java that is new enough for a server. */
public final class JavaHomes {
  private static final Pattern VARIABLE = Pattern.compile("(JAVA|JDK).*HOME.*");
  private static final Pattern FEATURE = Pattern.compile("\\d{1,4}");

  private JavaHomes() {}

  /**
   * The first Java of at least this feature version: the running one, then those named by variables
   * such as {@code JAVA_HOME} and {@code JAVA_HOME_21_X64}, then those in {@code /usr/lib/jvm}.
   */
  public static Optional<Path> atLeast(int feature) {
    if (Runtime.version().feature() >= feature) {
      return Optional.of(Path.of(System.getProperty("java.home")));
    }
    return find(feature, System.getenv(), Path.of("/usr/lib/jvm"));
  }

  static Optional<Path> find(int feature, Map<String, String> environment, Path folder) {
    Stream<Path> named =
        environment.entrySet().stream()
            .filter(variable -> VARIABLE.matcher(variable.getKey()).matches())
            .sorted(Map.Entry.comparingByKey())
            .map(variable -> Path.of(variable.getValue()));
    Stream<Path> installed =
        Stream.ofNullable(folder.toFile().listFiles())
            .flatMap(Arrays::stream)
            .map(File::toPath)
            .sorted();
    return Stream.concat(named, installed)
        .filter(home -> Files.isExecutable(launcher(home)) && featureVersion(home) >= feature)
        .findFirst();
  }

  static Path launcher(Path home) {
    return home.resolve("bin/java");
  }

  /** From the {@code release} file; 0 if it does not say. */
  private static int featureVersion(Path home) {
    Properties release = new Properties();
    try (Reader reader = Files.newBufferedReader(home.resolve("release"))) {
      release.load(reader);
    } catch (IOException unreadable) {
      return 0;
    }
    Matcher number = FEATURE.matcher(release.getProperty("JAVA_VERSION", ""));
    return number.find() ? Integer.parseInt(number.group()) : 0;
  }
}
