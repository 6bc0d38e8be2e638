package org.quadrille.formats.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;

/**
 * Reads UTF-8, and takes each byte that is not UTF-8 as Windows-1252. Western text in that code
 * page is almost never valid UTF-8, so one pass serves both.
 */
final class Utf8OrWindowsReader extends Reader {
  private static final int BUFFER = 1 << 16;

  private final InputStream in;
  private final CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
  private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER).flip();
  private final CharBuffer chars = CharBuffer.allocate(BUFFER).flip();
  private boolean ended;

  Utf8OrWindowsReader(InputStream in) {
    this.in = in;
  }

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    while (!chars.hasRemaining()) {
      if (ended) {
        return -1;
      }
      decodeMore();
    }
    int count = Math.min(length, chars.remaining());
    chars.get(target, offset, count);
    return count;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private void decodeMore() throws IOException {
    bytes.compact();
    int start = bytes.position();
    int count = in.read(bytes.array(), bytes.arrayOffset() + start, bytes.remaining());
    ended = count < 0;
    bytes.position(start + Math.max(count, 0)).flip();
    chars.clear();
    CoderResult result = decoder.decode(bytes, chars, ended);
    while (result.isError()) {
      chars.put(new String(new byte[] {bytes.get()}, Charset.forName("windows-1252")));
      result = decoder.decode(bytes, chars, ended);
    }
    chars.flip();
  }
}
