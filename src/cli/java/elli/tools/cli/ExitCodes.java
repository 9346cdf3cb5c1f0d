package elli.tools.cli;

import elli.runtime.ElliException;
import elli.tools.bolt.ServerException;
import elli.tools.reader.FileException;

/** What a command's exit status means. 4 is the launcher's. */
final class ExitCodes {
  static final int REFUSED = 1;
  static final int MISUSED = 2;
  static final int WRITTEN = 9;

  private ExitCodes() {}

  static int of(ElliException failure) {
    if (failure instanceof ServerException server) {
      return switch (server.kind()) {
        case UNREACHABLE -> 5;
        case LOGIN_REFUSED -> 6;
        case NO_DATABASE -> 7;
        case REFUSED -> 8;
        case WRITE_INCOMPLETE -> WRITTEN;
      };
    }
    return failure instanceof FileException ? 3 : REFUSED;
  }
}
