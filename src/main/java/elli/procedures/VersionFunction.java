package elli.procedures;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Properties;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.UserFunction;

/** {@code elli.version()}. */
public final class VersionFunction {
  @UserFunction("elli.version")
  @Description("Returns the version of the ELLI plugin.")
  public String version() {
    Properties build = new Properties();
    try (InputStream in = VersionFunction.class.getResourceAsStream("build.properties")) {
      build.load(Objects.requireNonNull(in, "The jar lacks build.properties."));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return build.getProperty("version");
  }
}
