package lobula.io.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import lobula.movie.InputException;

/** Reads small text files as editors and spreadsheets save them. */
public final class TextFiles {
  private static final int MAX_BYTES = 64 << 20;

  private TextFiles() {}

  /** Decodes UTF-8, UTF-16 or UTF-32, and takes anything else as Windows-1252. */
  public static String read(Path file) {
    byte[] bytes;
    try {
      if (Files.size(file) > MAX_BYTES) {
        throw new IOException("it is larger than 64 MB, so hardly the text file that was meant");
      }
      bytes = Files.readAllBytes(file);
    } catch (IOException e) {
      throw new InputException(
          "Cannot read " + file + ": " + FileNames.reason(e) + ". Check the name.");
    }
    String text;
    try {
      text = encoding(bytes).newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      text = new String(bytes, Charset.forName("windows-1252"));
    }
    return text.replaceFirst("^\uFEFF+", "").replaceFirst("\u001a$", "").replaceAll("\r+\n?", "\n");
  }

  /**
   * By the byte-order mark or, without one, by where the first characters have their zero bytes.
   */
  private static Charset encoding(byte[] bytes) {
    if (bytes.length < 4) {
      return UTF_8;
    }
    if (bytes[0] == 0 && bytes[1] == 0) {
      return Charset.forName("UTF-32BE");
    }
    if (bytes[2] == 0 && bytes[3] == 0) {
      return Charset.forName("UTF-32LE");
    }
    if (bytes[0] == 0 || (bytes[0] == (byte) 0xfe && bytes[1] == (byte) 0xff)) {
      return StandardCharsets.UTF_16BE;
    }
    return bytes[1] == 0 || (bytes[0] == (byte) 0xff && bytes[1] == (byte) 0xfe)
        ? StandardCharsets.UTF_16LE
        : UTF_8;
  }
}
