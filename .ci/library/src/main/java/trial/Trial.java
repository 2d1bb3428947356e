package trial;

import java.io.IOException;
import java.nio.file.Path;
import org.venotrace.Venotrace;

/** Arguments: a capture, a folder for its results, and copies of it in other compressions. */
public final class Trial {
  private Trial() {}

  public static void main(String[] arguments) throws IOException {
    Path capture = Path.of(arguments[0]);
    Venotrace.of(capture)
        .replay("reno", "scalable")
        .writeTo(Path.of(arguments[1]))
        .printTo(System.out, System.out)
        .analyze();
    for (int i = 2; i < arguments.length; i++) {
      long losses = Venotrace.of(Path.of(arguments[i])).analyze().losses().total();
      System.out.println(arguments[i] + " lost " + losses);
    }
    try {
      Venotrace.of(capture).filter("tcp").analyze();
      System.out.println("The filter worked.");
    } catch (IOException e) {
      System.out.println(e.getMessage());
    }
  }
}
