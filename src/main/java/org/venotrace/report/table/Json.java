package org.venotrace.report.table;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.PrettyPrinter;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import com.fasterxml.jackson.core.io.SerializedString;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.venotrace.report.text.Units;

/** A JSON object under construction, with the numbers written as in the CSV files. */
public final class Json {
  private static final JsonFactory FACTORY = new JsonFactory();

  /** Writes the members of an object, or the items of an array. */
  public interface Content {
    void write() throws IOException;
  }

  /** Writes the members of the outermost object. */
  public interface Document {
    void write(Json json) throws IOException;
  }

  /** Only '<' could end a script element. */
  private static final class ScriptEscapes extends CharacterEscapes {
    @Override
    public int[] getEscapeCodesForAscii() {
      int[] codes = standardAsciiEscapesForJSON();
      codes['<'] = ESCAPE_CUSTOM;
      return codes;
    }

    @Override
    public @Nullable SerializableString getEscapeSequence(int letter) {
      return letter == '<' ? new SerializedString("\\u003c") : null;
    }
  }

  private final JsonGenerator out;

  private Json(JsonGenerator out) {
    this.out = out;
  }

  public static String indented(Document document) throws IOException {
    DefaultIndenter indenter = new DefaultIndenter("  ", "\n");
    Separators separators =
        Separators.createDefaultInstance()
            .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
            .withObjectEmptySeparator("")
            .withArrayEmptySeparator("");
    PrettyPrinter printer =
        new DefaultPrettyPrinter(separators)
            .withObjectIndenter(indenter)
            .withArrayIndenter(indenter);
    StringWriter text = new StringWriter();
    write(document, FACTORY.createGenerator(text).setPrettyPrinter(printer));
    return text + "\n";
  }

  /** Compact, and safe inside a script element. The stream stays open. */
  public static void writeForPage(Document document, OutputStream page) throws IOException {
    write(document, FACTORY.createGenerator(page).setCharacterEscapes(new ScriptEscapes()));
  }

  private static void write(Document document, JsonGenerator generator) throws IOException {
    try (JsonGenerator out = generator.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET)) {
      // In ASCII, a name from the capture cannot steer a terminal that shows the JSON.
      out.setHighestNonEscapedChar('~');
      Json json = new Json(out);
      json.object(() -> document.write(json));
    }
  }

  /** The name of the next value. */
  public Json at(String name) throws IOException {
    out.writeFieldName(name);
    return this;
  }

  public void object(Content members) throws IOException {
    out.writeStartObject();
    members.write();
    out.writeEndObject();
  }

  public void array(Content items) throws IOException {
    out.writeStartArray();
    items.write();
    out.writeEndArray();
  }

  public void text(@Nullable String text) throws IOException {
    out.writeString(text);
  }

  public void texts(List<String> texts) throws IOException {
    out.writeArray(texts.toArray(new String[0]), 0, texts.size());
  }

  public void flag(boolean value) throws IOException {
    out.writeBoolean(value);
  }

  public void number(long value) throws IOException {
    out.writeNumber(value);
  }

  /** NaN is written as null. */
  public void number(double value, int decimals) throws IOException {
    if (Double.isFinite(value)) {
      out.writeNumber(Units.fixed(value, decimals));
    } else {
      nothing();
    }
  }

  public void nothing() throws IOException {
    out.writeNull();
  }

  /** Writes a CSV row's cells as members, named after its columns. */
  public Cells members(String[] columns) {
    return new Cells() {
      private int column;

      @Override
      public Cells text(String text) throws IOException {
        at(columns[column++]).text(text);
        return this;
      }

      @Override
      public Cells number(long value) throws IOException {
        at(columns[column++]).number(value);
        return this;
      }

      @Override
      public Cells number(double value, int decimals) throws IOException {
        at(columns[column++]).number(value, decimals);
        return this;
      }
    };
  }
}
