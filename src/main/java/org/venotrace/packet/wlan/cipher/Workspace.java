package org.venotrace.packet.wlan.cipher;

import java.nio.ByteBuffer;
import org.venotrace.packet.Cursor;

/** Room to decrypt in, which all keys of a capture share. */
public final class Workspace {
  /** Above the longest MPDU, of 11,454 bytes. */
  static final int MAX_BODY = 12 << 10;

  /** CCM authenticates a first block and two of header with the plaintext, in one run. */
  static final int PLAINTEXT = 3 * Aes.BLOCK;

  final byte[] plain = new byte[PLAINTEXT + MAX_BODY + Aes.BLOCK];
  final ByteBuffer message = ByteBuffer.wrap(plain);
  final byte[] counters = new byte[Aes.BLOCK + MAX_BODY];
  final ByteBuffer counterBlocks = ByteBuffer.wrap(counters);
  final byte[] keyStream = new byte[Aes.BLOCK + MAX_BODY];
  final byte[] discarded = new byte[PLAINTEXT + MAX_BODY];
  final Cursor view = new Cursor();
}
