package org.venotrace.report.html;

import com.samskivert.mustache.Mustache;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.venotrace.report.Release;
import org.venotrace.report.table.Json;

/**
 * What every page has around its content: a header, the styles, the plotting library, and its data
 * and scripts, all inside one file so that it works offline.
 */
public final class PageShell {
  private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";

  /** Where the data goes. It may be megabytes, so it is written past the template engine. */
  private static final String DATA = "{{{data}}}";

  private PageShell() {}

  /**
   * Writes a page.
   *
   * @param folder of the page's resources, with content.mustache and main.js
   * @param texts for that template, and the shell's own: kind, name, about and settings
   * @param data what the script finds in the element #data
   */
  public static void write(
      String folder, Map<String, Object> texts, Json.Document data, OutputStream out)
      throws IOException {
    StringBuilder script = new StringBuilder();
    bundle(folder + "/main.js", new HashSet<>(), script);
    Map<String, Object> page = new HashMap<>(texts);
    page.put("content", filled(resource(folder + "/content.mustache"), texts));
    page.put("version", Release.version());
    page.put(
        "styles",
        resource(UPLOT + "dist/uPlot.min.css")
            + resource("common/page.css")
            + resource("common/tables.css")
            + resource("common/figures.css")
            + resource("common/budget.css"));
    page.put("library", resource(UPLOT + "dist/uPlot.iife.min.js"));
    page.put("licence", resource(UPLOT + "LICENSE"));
    page.put("script", script.toString());
    String shell = resource("common/shell.mustache");
    int at = shell.indexOf(DATA);
    out.write(filled(shell.substring(0, at), page).getBytes(StandardCharsets.UTF_8));
    Json.writeForPage(data, out);
    out.write(filled(shell.substring(at + DATA.length()), page).getBytes(StandardCharsets.UTF_8));
  }

  private static String filled(String template, Map<String, Object> texts) {
    return Mustache.compiler().emptyStringIsFalse(true).compile(template).execute(texts);
  }

  /**
   * Appends a module after those that it imports, since an inline module cannot import. They end up
   * in one scope, so no two may declare the same name at the top level.
   */
  private static void bundle(String path, Set<String> done, StringBuilder script)
      throws IOException {
    if (!done.add(path)) {
      return;
    }
    String module = resource(path);
    int body = 0;
    while (module.startsWith("import ", body) || module.startsWith("//", body)) {
      if (module.startsWith("import ", body)) {
        int open = module.indexOf('"', body) + 1;
        body = module.indexOf('"', open);
        bundle(URI.create(path).resolve(module.substring(open, body)).getPath(), done, script);
      }
      body = module.indexOf('\n', body) + 1;
    }
    script.append(module, body, module.length());
  }

  private static String resource(String path) throws IOException {
    try (InputStream in = PageShell.class.getResourceAsStream(path)) {
      return new String(Objects.requireNonNull(in, path).readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
