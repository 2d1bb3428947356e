package org.venotrace.report.table;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;

class JsonTest {
  @Test
  void aPagesDataIsAsciiAndCannotEndItsScript() throws IOException {
    ByteArrayOutputStream page = new ByteArrayOutputStream();
    Json.writeForPage(json -> json.at("<!--").text("</script>é\"\n"), page);
    assertEquals(
        "{\"\\u003c!--\":\"\\u003c/script>\\u00E9\\\"\\n\"}",
        page.toString(StandardCharsets.UTF_8));
  }
}
